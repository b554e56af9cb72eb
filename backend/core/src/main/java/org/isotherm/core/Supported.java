package org.isotherm.core;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Marks the library's interface. Once released, the public members of such a type, or of the public types in such a
 * package, stay in every later version, unless they are {@link Internal}. It does not reach the packages below. All else
 * may change in any version.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.PACKAGE, ElementType.TYPE})
public @interface Supported {}
