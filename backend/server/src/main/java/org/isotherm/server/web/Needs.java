package org.isotherm.server.web;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * For the OpenAPI document: the fields that this route's body must have, where another route takes the same record
 * without them. Fields that every route needs are the record's own {@code @Schema(requiredProperties = …)}.
 */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.METHOD)
public @interface Needs {
    String[] value();
}
