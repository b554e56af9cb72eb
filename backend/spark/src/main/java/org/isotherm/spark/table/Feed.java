package org.isotherm.spark.table;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.isotherm.core.rows.RowBlock;
import org.isotherm.core.rows.RowSource;
import org.isotherm.core.rows.UnusableInputException;
import org.jspecify.annotations.Nullable;

/** The rows that stream through one task. Its splits must be opened in their order, and read on the task's thread. */
public final class Feed {
    private final Iterator<Block> blocks;
    private final List<String> channels;
    private final boolean timed;
    private final int blockRows;

    Feed(Iterator<Block> blocks, List<String> channels, boolean timed, int blockRows) {
        this.blocks = blocks;
        this.channels = channels;
        this.timed = timed;
        this.blockRows = blockRows;
    }

    /** A split's rows under their numbers in the table. Once a block has been read, those before it are gone. */
    public RowSource open(Split split) {
        return new SplitRows(split, false);
    }

    /** The same, but its blocks stay in memory and may be read in any order. */
    public RowSource openAndKeep(Split split) {
        return new SplitRows(split, true);
    }

    private final class SplitRows implements RowSource {
        private final int partition;
        private final boolean keeps;
        private final List<Extent> extents = new ArrayList<>();
        private final List<@Nullable RowBlock> arrived = new ArrayList<>();

        SplitRows(Split split, boolean keeps) {
            partition = split.partition();
            this.keeps = keeps;
            // Only the split's times are known. With those, each of its blocks counts as near enough to warm up a lag.
            for (long row = 0; row < split.rows(); row += blockRows) {
                int rows = (int) Math.min(blockRows, split.rows() - row);
                extents.add(new Extent(split.firstRow() + row, rows, split.firstTime(), split.lastTime()));
            }
        }

        @Override
        public List<String> channels() {
            return channels;
        }

        @Override
        public boolean timed() {
            return timed;
        }

        @Override
        public List<Extent> blocks() {
            return extents;
        }

        @Override
        public RowBlock read(int block, List<String> wanted, boolean withTimes) {
            while (arrived.size() <= block) {
                if (!keeps && !arrived.isEmpty()) {
                    arrived.set(arrived.size() - 1, null);
                }
                arrived.add(next(extents.get(arrived.size())));
            }
            RowBlock all = arrived.get(block);
            if (all == null) {
                throw new IllegalStateException("Block " + block + " of a split was asked for after a later one.");
            }
            return new RowBlock(
                    all.rows(),
                    all.times(),
                    wanted.stream()
                            .map(channel -> all.columns()[channels.indexOf(channel)])
                            .toArray(double[][]::new));
        }

        /** Passes over what was left unread of earlier splits. */
        private RowBlock next(Extent expected) {
            while (blocks.hasNext()) {
                Block block = blocks.next();
                if (block.partition == partition) {
                    if (block.rows().rows() != expected.rows()) {
                        break;
                    }
                    return block.rows();
                }
            }
            throw new UnusableInputException("The input changed while it was being read. It must stay as it is.");
        }
    }
}
