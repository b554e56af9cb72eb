package org.isotherm.server.access;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** The access rule of a handler method. A handler without one is denied to everyone. */
@Documented
@Target(ElementType.METHOD)
@Retention(RetentionPolicy.RUNTIME)
public @interface Requires {

    Permission value();

    /**
     * The path variable that holds a monitor's id, on a route that is open to tokens tied to that monitor. Tied tokens
     * are refused on every route that leaves this empty.
     */
    String monitor() default "";
}
