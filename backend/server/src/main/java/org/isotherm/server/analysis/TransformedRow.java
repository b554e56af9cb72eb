package org.isotherm.server.analysis;

import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.isotherm.core.rows.Micros;
import org.isotherm.core.rows.RowBlock;
import org.jspecify.annotations.Nullable;

/** A row's scores, normalised outputs or reconstruction. {@code row} is its number in the dataset, or in the request. */
record TransformedRow(long row, @Nullable Instant time, Map<String, @Nullable Double> values) {
    /** The rows of a block with these columns. */
    static List<TransformedRow> listOf(long firstRow, RowBlock block, List<String> columns) {
        return IntStream.range(0, block.rows())
                .mapToObj(index -> of(firstRow, block, index, columns))
                .toList();
    }

    /** One of them. */
    static TransformedRow of(long firstRow, RowBlock block, int index, List<String> columns) {
        long[] times = block.times();
        Map<String, @Nullable Double> values = new LinkedHashMap<>();
        IntStream.range(0, columns.size()).forEach(c -> values.put(columns.get(c), block.columns()[c][index]));
        return new TransformedRow(firstRow + index, times == null ? null : Micros.instant(times[index]), values);
    }
}
