package org.isotherm.server.intake;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.function.LongUnaryOperator;
import org.isotherm.formats.ReadLimits;
import org.isotherm.formats.ReadOptions;
import org.isotherm.formats.ReadResult;
import org.isotherm.formats.read.ArrivingFile;
import org.isotherm.formats.read.DataFiles;
import org.isotherm.formats.timing.ReadContext;
import org.jspecify.annotations.Nullable;

/** The rows of a file. It is read to its end before any is used, since a reader may find a fault or begin again. */
final class FileRows implements IncomingRows {

    private final Upload upload;
    private final ReadPlan plan;
    private final ReadLimits limits;
    private final BlockSpool givenBlocks;
    private final BlockSpool sortedBlocks;
    private @Nullable RowBatch given;
    private @Nullable RowBatch sorted;
    private @Nullable ReadResult result;
    private @Nullable ReadOptions options;
    private LongUnaryOperator mend = LongUnaryOperator.identity();

    FileRows(Upload upload, ReadPlan plan, ReadLimits limits) {
        this.upload = upload;
        this.plan = plan;
        this.limits = limits;
        this.givenBlocks = new BlockSpool(limits.scratch());
        this.sortedBlocks = new BlockSpool(limits.scratch());
    }

    @Override
    public RowBatch asGiven() throws IOException {
        if (given == null) {
            given = read(
                    file -> givenBlocks.finish(DataFiles.readInFileOrder(file.whole(), context(file), givenBlocks)));
        }
        return given.withTimes(mend);
    }

    @Override
    public RowBatch inTimeOrder() throws IOException {
        if (sorted == null) {
            sorted = read(file -> {
                result = DataFiles.read(file, context(file), sortedBlocks);
                return sortedBlocks.finish(result);
            });
            mend = plan.mendTimes(sorted, Objects.requireNonNull(result).settings());
        }
        return sorted.withTimes(mend);
    }

    @Override
    public @Nullable String fileName() {
        return upload.fileName();
    }

    /** Readers do not count lines. But a text that needed no sorting, and has as many as rows, leaves no doubt. */
    @Override
    public OptionalLong firstLine() {
        ReadResult read = result;
        String dataRow = read == null ? null : read.settings().dataRow();
        if (read == null
                || dataRow == null
                || "long".equals(read.settings().layout())
                || read.warnings().stream().anyMatch(warning -> warning.code().equals("unsorted"))) {
            return OptionalLong.empty();
        }
        long first = Long.parseLong(dataRow.strip());
        return lastLineWithText() == first + read.rows() - 1 ? OptionalLong.of(first) : OptionalLong.empty();
    }

    /** Zero for what is not plain text, such as an archive. */
    private long lastLineWithText() {
        long line = 1;
        long last = 0;
        byte[] buffer = new byte[1 << 16];
        try (InputStream in = upload.open()) {
            for (int length = in.read(buffer); length > 0; length = in.read(buffer)) {
                for (int at = 0; at < length; at++) {
                    if (buffer[at] == 0) {
                        return 0;
                    }
                    line += buffer[at] == '\n' ? 1 : 0;
                    last = buffer[at] > ' ' ? line : last;
                }
            }
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
        return last;
    }

    @Override
    public void close() throws IOException {
        try (upload;
                givenBlocks) {
            sortedBlocks.close();
        }
    }

    private ReadContext context(ArrivingFile file) throws IOException {
        if (options == null) {
            options = plan.optionsFor(file, limits, false);
        }
        ReadContext context = new ReadContext(options, limits, false);
        plan.prepare(context);
        return context;
    }

    private RowBatch read(Upload.Reader<RowBatch> reader) throws IOException {
        try {
            return upload.read(reader);
        } finally {
            upload.release();
        }
    }
}
