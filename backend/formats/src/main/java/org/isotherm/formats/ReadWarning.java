package org.isotherm.formats;

/** Something that the user should know about how a file was read. Programs match the code; people read the message. */
public record ReadWarning(String code, String message) {}
