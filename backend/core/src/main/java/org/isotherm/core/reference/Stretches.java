package org.isotherm.core.reference;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Random;
import org.isotherm.core.rows.RowRanges;

/** A seeded sample of rows that is cheap to read and keeps their order: one contiguous stretch from each equal part. */
final class Stretches {
    private Stretches() {}

    static RowRanges of(RowRanges rows, int count, long length, long seed) {
        long total = rows.count();
        if (total <= count * length) {
            return rows;
        }
        // Random, because its sequence is fixed by its specification and so the same on every JVM.
        Random random = new Random(seed);
        List<RowRanges.Range> sample = new ArrayList<>();
        Iterator<RowRanges.Range> ranges = rows.ranges().iterator();
        RowRanges.Range range = ranges.next();
        long before = 0;
        for (int part = 0; part < count; part++) {
            long start = total * part / count;
            long from = start + (long) (random.nextDouble() * (total * (part + 1) / count - start - length));
            for (long to = from + length; from < to; ) {
                while (from >= before + range.to() - range.from()) {
                    before += range.to() - range.from();
                    range = ranges.next();
                }
                long row = range.from() + from - before;
                long taken = Math.min(to - from, range.to() - row);
                sample.add(new RowRanges.Range(row, row + taken));
                from += taken;
            }
        }
        return new RowRanges(sample);
    }
}
