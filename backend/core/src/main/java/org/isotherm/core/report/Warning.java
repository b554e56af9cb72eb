package org.isotherm.core.report;

/**
 * Something that the user of a model should know, with what to do about it.
 *
 * @param code {@code forward}, {@code drift}, {@code short-reference}, {@code high-limit}, {@code few-rows}, {@code thin-data},
 *     {@code wild-confounder}, {@code split-confounder}, {@code sorted-confounder}, {@code twin-confounders} or {@code repaired}
 */
public record Warning(String code, String message) {}
