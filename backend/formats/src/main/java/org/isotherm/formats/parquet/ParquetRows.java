package org.isotherm.formats.parquet;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.isotherm.formats.ReadLimits;
import org.isotherm.formats.binary.Damage;
import org.isotherm.formats.cell.CellRows;
import org.isotherm.formats.cell.Cells;

/** Streams a file's rows. Each column is decoded into a block of its own, and the blocks are then read across. */
final class ParquetRows implements CellRows {
    /** All blocks together stay in the processor's cache. */
    private static final int BLOCK_VALUES = 1 << 15;

    private final Footer footer;
    private final Pages pages;
    private final ColumnBlock[] blocks;
    private final long[] present;
    private final long[] stored;
    private final List<ChunkReader> chunks = new ArrayList<>();
    private int groups;
    private long leftInGroup;
    private int size;
    private int next;
    private long number;

    ParquetRows(Path file, Footer footer, ReadLimits limits) throws IOException {
        this.footer = footer;
        int rows = Math.max(16, BLOCK_VALUES / footer.columns().size());
        blocks = footer.columns().stream()
                .map(column -> column.block().apply(rows))
                .toArray(ColumnBlock[]::new);
        present = new long[rows];
        stored = new long[rows];
        pages = new Pages(file, limits);
    }

    @Override
    public boolean next(Cells row) throws IOException {
        if (next == size && !Damage.guarded(ParquetFile.KIND, this::fill)) {
            return false;
        }
        row.beginRow(++number);
        for (ColumnBlock block : blocks) {
            block.addTo(row, next);
        }
        next++;
        return true;
    }

    private boolean fill() throws IOException {
        if (leftInGroup == 0) {
            if (groups == footer.groups().size()) {
                return false;
            }
            Footer.Group group = footer.groups().get(groups++);
            leftInGroup = group.rows();
            pages.beginGroup(groups);
            chunks.clear();
            for (int column = 0; column < blocks.length; column++) {
                chunks.add(new ChunkReader(
                        pages, footer.columns().get(column), group.chunks().get(column)));
            }
        }
        size = (int) Math.min(leftInGroup, stored.length);
        for (int column = 0; column < blocks.length; column++) {
            chunks.get(column).read(blocks[column], size, present, stored);
        }
        leftInGroup -= size;
        next = 0;
        return true;
    }

    @Override
    public void close() throws IOException {
        pages.close();
    }
}
