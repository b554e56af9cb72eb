package org.isotherm.core.reference;

import java.io.Serializable;
import java.util.Arrays;
import org.isotherm.core.settings.FitSettings;

/**
 * Keeps a bounded sample of the usable rows, in order. It keeps all that its selection names at level 0, and whenever
 * those are too many, goes on to the next level.
 */
public record SamplePass(ReferenceRows rows, int capacity, Selection selection, boolean needsTimes)
        implements Pass<SamplePass.Sample> {
    /** Every row, then every second, every fourth, and so on. */
    static final Selection EVEN = (position, level) -> -(-position >> level) << level;

    /** As many, each at a scrambled place in its stretch, since a fixed place could fall on the same hour of every day. */
    public static final Selection SCATTERED = (position, level) -> {
        long here = scattered(position >> level, level);
        return here >= position ? here : scattered((position >> level) + 1, level);
    };

    /** The row that stands for a stretch of 2 to the {@code level} rows: that of one of its halves, and so on. */
    private static long scattered(long stretch, int level) {
        for (; level > 0; level--) {
            long mixed = (stretch + ((long) level << 48)) * 0x9E3779B97F4A7C15L;
            stretch = 2 * stretch + (((mixed ^ (mixed >>> 32)) * 0x9E3779B97F4A7C15L) >>> 63);
        }
        return stretch;
    }

    /** These ascending positions, at every level. */
    public static Selection at(long[] positions) {
        return (position, level) -> {
            int found = Arrays.binarySearch(positions, position);
            int next = found >= 0 ? found : -found - 1;
            return next < positions.length ? positions[next] : Long.MAX_VALUE;
        };
    }

    /** Names rows by their position among the usable ones. Each level's rows are among those of the level before. */
    @FunctionalInterface
    public interface Selection extends Serializable {
        /** The first position from this one on that is kept. */
        long next(long position, int level);
    }

    /** The rows that have been kept. */
    public static final class Sample implements Serializable {
        private static final long serialVersionUID = 1L;

        private final RowBatch rows;
        private final long[] positions;
        private int level;

        private Sample(RowBatch rows) {
            this.rows = rows;
            positions = new long[rows.room()];
        }

        public RowBatch rows() {
            return rows;
        }
    }

    @Override
    public Part<Sample> start(long firstPosition) {
        FitSettings settings = rows.settings();
        int room = (int) Math.min(capacity, rows.ranges().count());
        Sample sample = new Sample(
                new RowBatch(settings.confounders().size(), settings.outputs().size(), rows.termColumns(), room));
        return new Part<>() {
            private long position = firstPosition;

            @Override
            public void add(RowBatch batch) {
                long end = position + batch.size();
                for (long next = selection.next(position, sample.level);
                        next < end;
                        next = selection.next(next + 1, sample.level)) {
                    offer(sample, batch, (int) (next - position), next);
                }
                position = end;
            }

            @Override
            public Sample finish() {
                return sample;
            }
        };
    }

    @Override
    public Sample merge(Sample earlier, Sample later) {
        while (earlier.level < later.level) {
            thin(earlier);
        }
        for (int i = 0; i < later.rows.size(); i++) {
            offer(earlier, later.rows, i, later.positions[i]);
        }
        return earlier;
    }

    private void offer(Sample sample, RowBatch batch, int i, long position) {
        while (selection.next(position, sample.level) == position) {
            if (sample.rows.room() > 0) {
                sample.positions[sample.rows.size()] = position;
                sample.rows.add(batch, i);
                return;
            }
            thin(sample);
        }
    }

    private void thin(Sample sample) {
        int size = sample.rows.size();
        sample.level++;
        sample.rows.size = 0;
        for (int i = 0; i < size; i++) {
            offer(sample, sample.rows, i, sample.positions[i]);
        }
    }
}
