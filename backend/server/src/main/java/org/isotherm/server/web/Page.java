package org.isotherm.server.web;

import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A stretch of a list, and the cursor of the next one if there is more. */
public record Page<T>(List<T> items, @Nullable String next) {
    public <U> Page<U> map(Function<T, U> mapper) {
        return new Page<>(items.stream().map(mapper).toList(), next);
    }
}
