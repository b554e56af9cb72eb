package org.isotherm.server.series;

import java.util.List;
import java.util.UUID;
import java.util.stream.IntStream;
import org.isotherm.core.rows.UnusableInputException;

/** One version of a series: its columns, and its chunks in row order. */
record Layout(UUID id, boolean timed, List<String> columns, long version, List<Chunk> chunks) {

    long rows() {
        return chunks.isEmpty() ? 0 : chunks.get(chunks.size() - 1).endRow();
    }

    /** The index of the first chunk that reaches this key, or the number of chunks. */
    int chunkOfKey(long key) {
        return Search.first(chunks.size(), index -> chunks.get(index).lastKey() >= key);
    }

    /** The chunks that hold any of the rows from {@code from} up to {@code to}. */
    List<Chunk> chunksOfRows(long from, long to) {
        if (to <= from) {
            return List.of();
        }
        return chunks.subList(
                Search.first(chunks.size(), index -> chunks.get(index).endRow() > from),
                Search.first(chunks.size(), index -> chunks.get(index).firstRow() >= to));
    }

    int[] indexesOf(List<String> names) {
        return names.stream().mapToInt(this::indexOf).toArray();
    }

    int[] allIndexes() {
        return IntStream.range(0, columns.size()).toArray();
    }

    private int indexOf(String name) {
        int index = columns.indexOf(name);
        if (index < 0) {
            List<String> shown = columns.subList(0, Math.min(columns.size(), 40));
            throw new UnusableInputException("There is no channel '" + name + "'. The channels are " + shown
                    + (shown.size() < columns.size() ? " and more." : "."));
        }
        return index;
    }
}
