package org.isotherm.server.series;

import java.util.ArrayList;
import java.util.List;
import java.util.UUID;

/**
 * Several chunks with one summary, which spares a chart of a long range from reading each chunk's.
 *
 * <p>Spans form a tree, in which those chunks belong together whose first keys begin with the same octal digits. So
 * replacing a chunk changes only the spans above it. A span's id follows from those of its chunks, which never change:
 * a stored summary can be absent, but never out of date.
 *
 * @param parts smaller spans and chunks, in order; none has wider cells than this span
 */
record Span(UUID id, long firstRow, long endRow, long firstKey, long lastKey, int width, int shift, List<Stretch> parts)
        implements Stretch {
    static final int FEWEST_CHUNKS = 4;

    private static final int DIGIT_BITS = 3;

    /** Keeps a column's summary under 2 kB, which PostgreSQL stores within its row. Part of the stored format. */
    private static final int MOST_CELLS = 48;

    /** The one span of these chunks, or the chunks themselves if they are few. */
    static List<Stretch> over(List<Chunk> chunks) {
        if (chunks.size() < FEWEST_CHUNKS) {
            return List.copyOf(chunks);
        }
        long differing =
                chunks.get(0).firstKey() ^ chunks.get(chunks.size() - 1).firstKey();
        if (differing == 0) {
            return List.of(of(List.copyOf(chunks)));
        }
        int digit = (Long.SIZE - 1 - Long.numberOfLeadingZeros(differing)) / DIGIT_BITS * DIGIT_BITS;
        List<Stretch> parts = new ArrayList<>();
        int from = 0;
        for (int to = 1; to <= chunks.size(); to++) {
            if (to == chunks.size()
                    || chunks.get(to).firstKey() >> digit != chunks.get(from).firstKey() >> digit) {
                parts.addAll(over(chunks.subList(from, to)));
                from = to;
            }
        }
        return List.of(of(parts));
    }

    /** All spans among and within the stretches, each after its parts. */
    static List<Span> within(List<Stretch> stretches) {
        List<Span> spans = new ArrayList<>();
        for (Stretch stretch : stretches) {
            if (stretch instanceof Span span) {
                spans.addAll(within(span.parts()));
                spans.add(span);
            }
        }
        return spans;
    }

    private static Span of(List<Stretch> parts) {
        Stretch first = parts.get(0);
        Stretch last = parts.get(parts.size() - 1);
        long high = 0;
        long low = 0;
        int width = 0;
        int shift = Summary.shift(first.firstKey(), last.lastKey(), MOST_CELLS);
        for (Stretch part : parts) {
            high ^= part.id().getMostSignificantBits();
            low ^= part.id().getLeastSignificantBits();
            width = Math.max(width, part.width());
            shift = Math.max(shift, part.shift());
        }
        return new Span(
                new UUID(high, low),
                first.firstRow(),
                last.endRow(),
                first.firstKey(),
                last.lastKey(),
                width,
                shift,
                parts);
    }

    int mostCells() {
        return (int) ((lastKey >> shift) - (firstKey >> shift) + 1);
    }
}
