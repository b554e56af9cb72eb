package org.isotherm.server.intake;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalLong;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.isotherm.core.rows.RowBlock;
import org.isotherm.formats.Channel;
import org.isotherm.server.memory.Claim;
import org.isotherm.server.web.ApiException;
import org.jspecify.annotations.Nullable;

/** The rows of a JSON body. They are all in memory only while it is parsed. */
final class JsonRows implements IncomingRows {

    private static final int BLOCK_ROWS = 30_000;
    private static final int BLOCK_VALUES = 1_000_000;

    /** A column grows by doubling, and some rows are copied into a block. */
    private static final int BYTES_PER_CELL = 20;

    /** A value takes at least about so much text. Rows that leave channels out have more cells than that suggests. */
    private static final int TEXT_PER_CELL = 8;

    private final Upload upload;
    private final Parser parser;
    private final BlockSpool givenBlocks;
    private final BlockSpool sortedBlocks;
    private @Nullable RowBatch given;
    private @Nullable RowBatch sorted;

    interface Parser {
        /** Null if the body has more cells than this. */
        JsonRowParser.@Nullable Table parse(InputStream body, long mostCells);
    }

    JsonRows(Upload upload, Parser parser, Path scratch) {
        this.upload = upload;
        this.parser = parser;
        this.givenBlocks = new BlockSpool(scratch);
        this.sortedBlocks = new BlockSpool(scratch);
    }

    @Override
    public RowBatch asGiven() throws IOException {
        if (given == null) {
            given = read(table -> batch(table, IntStream.range(0, table.rows()).toArray(), givenBlocks));
        }
        return given;
    }

    @Override
    public RowBatch inTimeOrder() throws IOException {
        if (sorted == null) {
            sorted = read(this::sort);
        }
        return sorted;
    }

    @Override
    public @Nullable String fileName() {
        return upload.fileName();
    }

    @Override
    public OptionalLong firstLine() {
        return OptionalLong.empty();
    }

    @Override
    public void close() throws IOException {
        try (upload;
                givenBlocks) {
            sortedBlocks.close();
        }
    }

    /** With more cells than expected it begins again, since waiting for more memory while holding some could deadlock. */
    private RowBatch read(Function<JsonRowParser.Table, RowBatch> keep) throws IOException {
        for (long guess = upload.size() / TEXT_PER_CELL + 1024; ; guess *= 4) {
            long cells = Math.min(guess, JsonRowParser.MOST_CELLS);
            long bytes = BYTES_PER_CELL * cells + upload.size() / 2;
            upload.room().requirePossible(bytes, "Send the rows as a file, or in smaller batches.");
            try (Claim unused = upload.room().await(bytes, upload.size());
                    InputStream body = upload.open()) {
                JsonRowParser.Table table = parser.parse(body, cells);
                if (table != null) {
                    return keep.apply(table);
                }
            }
        }
    }

    private RowBatch sort(JsonRowParser.Table table) {
        long[] times = table.times();
        int untimed = rows(table).filter(row -> !table.hasTime(row)).findFirst().orElse(-1);
        if (untimed >= 0 && rows(table).anyMatch(table::hasTime)) {
            throw ApiException.unusable("'rows[" + untimed + "].time' is needed, since other rows have times.");
        }
        if (rows(table).skip(1).allMatch(row -> times[row - 1] <= times[row])) {
            given = batch(table, rows(table).toArray(), sortedBlocks);
            return given;
        }
        int[] order = rows(table)
                .boxed()
                .sorted(Comparator.comparingLong(row -> times[row]))
                .mapToInt(Integer::intValue)
                .toArray();
        return batch(table, order, sortedBlocks);
    }

    /** A block has times for all its rows or for none, so a new one begins wherever that changes. */
    private static RowBatch batch(JsonRowParser.Table table, int[] order, BlockSpool spool) {
        int mostRows = Math.min(BLOCK_ROWS, BLOCK_VALUES / (table.channels().size() + 1));
        int from = 0;
        for (int next = 1; next <= order.length; next++) {
            if (next == order.length
                    || next - from == mostRows
                    || table.hasTime(order[next]) != table.hasTime(order[from])) {
                spool.keep(block(table, Arrays.copyOfRange(order, from, next)));
                from = next;
            }
        }
        List<Channel> channels =
                table.channels().stream().map(name -> new Channel(name, null)).toList();
        return new RowBatch(channels, rows(table).allMatch(table::hasTime), order.length, spool.blocks(), List.of());
    }

    private static RowBlock block(JsonRowParser.Table table, int[] rows) {
        long[] times = table.hasTime(rows[0])
                ? Arrays.stream(rows).mapToLong(row -> table.times()[row]).toArray()
                : null;
        double[][] columns = table.columns().stream()
                .map(column ->
                        Arrays.stream(rows).mapToDouble(row -> column[row]).toArray())
                .toArray(double[][]::new);
        return new RowBlock(rows.length, times, columns);
    }

    private static IntStream rows(JsonRowParser.Table table) {
        return IntStream.range(0, table.rows());
    }
}
