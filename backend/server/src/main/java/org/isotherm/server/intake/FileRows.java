package org.isotherm.server.intake;

import java.io.IOException;
import org.isotherm.formats.ReadLimits;
import org.isotherm.formats.ReadOptions;
import org.isotherm.formats.read.DataFiles;
import org.jspecify.annotations.Nullable;

/** The rows of a file. It is read to its end before any is used, since a reader may find a fault or begin again. */
final class FileRows implements IncomingRows {

    private final Upload upload;
    private final ReadOptions options;
    private final ReadLimits limits;
    private final BlockSpool givenBlocks;
    private final BlockSpool sortedBlocks;
    private @Nullable RowBatch given;
    private @Nullable RowBatch sorted;

    FileRows(Upload upload, ReadOptions options, ReadLimits limits) {
        this.upload = upload;
        this.options = options;
        this.limits = limits;
        this.givenBlocks = new BlockSpool(limits.scratch());
        this.sortedBlocks = new BlockSpool(limits.scratch());
    }

    @Override
    public RowBatch asGiven() throws IOException {
        if (given == null) {
            given = read(
                    file -> givenBlocks.finish(DataFiles.readInFileOrder(file.whole(), options, limits, givenBlocks)));
        }
        return given;
    }

    @Override
    public RowBatch inTimeOrder() throws IOException {
        if (sorted == null) {
            sorted = read(file -> sortedBlocks.finish(DataFiles.read(file, options, limits, sortedBlocks)));
        }
        return sorted;
    }

    @Override
    public void close() throws IOException {
        try (upload;
                givenBlocks) {
            sortedBlocks.close();
        }
    }

    private RowBatch read(Upload.Reader<RowBatch> reader) throws IOException {
        try {
            return upload.read(reader);
        } finally {
            upload.release();
        }
    }
}
