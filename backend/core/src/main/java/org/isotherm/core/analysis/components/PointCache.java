package org.isotherm.core.analysis.components;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.isotherm.core.model.Model;

/** Remembers a matrix decomposition for each point, within a bounded memory. Thermometers repeat their values. */
final class PointCache<T> implements Function<double[], T> {
    private static final long MOST_BYTES = 32L << 20;

    private final Map<List<Double>, T> known = new HashMap<>();
    private final Function<double[], T> decompose;
    private final long capacity;

    PointCache(Model model, Function<double[], T> decompose) {
        this.decompose = decompose;
        long size = model.outputs().size() + 8L;
        capacity = MOST_BYTES / (4 * Double.BYTES * size * size);
    }

    @Override
    public T apply(double[] point) {
        if (known.size() > capacity) {
            known.clear();
        }
        return known.computeIfAbsent(Arrays.stream(point).boxed().toList(), key -> decompose.apply(point));
    }
}
