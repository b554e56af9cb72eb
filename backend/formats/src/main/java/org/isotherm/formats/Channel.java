package org.isotherm.formats;

import org.jspecify.annotations.Nullable;

/** A column of numbers. Its name is not empty, and unique in its table. */
public record Channel(String name, @Nullable String unit) {}
