package org.isotherm.server.intake;

import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.isotherm.core.rows.RowBlock;
import org.isotherm.formats.Channel;
import org.isotherm.server.web.ApiException;
import org.jspecify.annotations.Nullable;

/** The rows of a JSON body, in memory. */
final class JsonRows implements IncomingRows {
    private static final int BLOCK_ROWS = 30_000;

    private final JsonRowParser.Table table;
    private final Closeable room;
    private @Nullable RowBatch given;
    private @Nullable RowBatch sorted;

    /** The room is what the rows hold of the server's slots until they are closed. */
    JsonRows(JsonRowParser.Table table, Closeable room) {
        this.table = table;
        this.room = room;
    }

    @Override
    public RowBatch asGiven() {
        if (given == null) {
            given = batch(rows().toArray());
        }
        return given;
    }

    @Override
    public RowBatch inTimeOrder() {
        if (sorted == null) {
            int untimed = rows().filter(row -> !hasTime(row)).findFirst().orElse(-1);
            if (untimed >= 0 && rows().anyMatch(this::hasTime)) {
                throw ApiException.unusable("'rows[" + untimed + "].time' is needed, since other rows have times.");
            }
            sorted = batch(rows().boxed()
                    .sorted(Comparator.comparingLong(row -> table.times()[row]))
                    .mapToInt(Integer::intValue)
                    .toArray());
        }
        return sorted;
    }

    @Override
    public void close() throws IOException {
        room.close();
    }

    /** A block has times for all its rows or for none, so a new one begins wherever that changes. */
    private RowBatch batch(int[] order) {
        List<RowBlock> blocks = new ArrayList<>();
        int from = 0;
        for (int next = 1; next <= order.length; next++) {
            if (next == order.length || next - from == BLOCK_ROWS || hasTime(order[next]) != hasTime(order[from])) {
                blocks.add(block(Arrays.copyOfRange(order, from, next)));
                from = next;
            }
        }
        List<Channel> channels =
                table.channels().stream().map(name -> new Channel(name, null)).toList();
        return new RowBatch(channels, rows().allMatch(this::hasTime), order.length, blocks, List.of());
    }

    private RowBlock block(int[] rows) {
        long[] times = hasTime(rows[0])
                ? Arrays.stream(rows).mapToLong(row -> table.times()[row]).toArray()
                : null;
        double[][] columns = table.columns().stream()
                .map(column ->
                        Arrays.stream(rows).mapToDouble(row -> column[row]).toArray())
                .toArray(double[][]::new);
        return new RowBlock(rows.length, times, columns);
    }

    private IntStream rows() {
        return IntStream.range(0, table.rows());
    }

    private boolean hasTime(int row) {
        return table.times()[row] != JsonRowParser.NO_TIME;
    }
}
