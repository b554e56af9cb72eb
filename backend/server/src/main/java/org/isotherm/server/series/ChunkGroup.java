package org.isotherm.server.series;

import java.util.ArrayList;
import java.util.List;
import java.util.UUID;

/**
 * Several chunks with one summary, which spares a chart of a long range from reading each chunk's.
 *
 * <p>Groups form a tree, in which those chunks belong together whose first keys begin with the same octal digits. So
 * replacing a chunk changes only the groups above it. A group's id follows from those of its chunks, which never change:
 * a stored summary can be absent, but never out of date.
 *
 * @param parts smaller groups and chunks, in order; none has wider cells than this group
 */
record ChunkGroup(
        UUID id, long firstRow, long endRow, long firstKey, long lastKey, int width, int shift, List<Summarised> parts)
        implements Summarised {
    static final int FEWEST_CHUNKS = 4;

    private static final int DIGIT_BITS = 3;

    /** Keeps a column's summary under 2 kB, which PostgreSQL stores within its row. Part of the stored format. */
    private static final int MOST_CELLS = 48;

    /** The one group of these chunks, or the chunks themselves if they are few. */
    static List<Summarised> over(List<Chunk> chunks) {
        if (chunks.size() < FEWEST_CHUNKS) {
            return List.copyOf(chunks);
        }
        long differing =
                chunks.get(0).firstKey() ^ chunks.get(chunks.size() - 1).firstKey();
        if (differing == 0) {
            return List.of(of(List.copyOf(chunks)));
        }
        int digit = (Long.SIZE - 1 - Long.numberOfLeadingZeros(differing)) / DIGIT_BITS * DIGIT_BITS;
        List<Summarised> parts = new ArrayList<>();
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

    /** All groups among and within these, each after its own parts. */
    static List<ChunkGroup> within(List<Summarised> parts) {
        List<ChunkGroup> groups = new ArrayList<>();
        for (Summarised part : parts) {
            if (part instanceof ChunkGroup group) {
                groups.addAll(within(group.parts()));
                groups.add(group);
            }
        }
        return groups;
    }

    private static ChunkGroup of(List<Summarised> parts) {
        Summarised first = parts.get(0);
        Summarised last = parts.get(parts.size() - 1);
        long high = 0;
        long low = 0;
        int width = 0;
        int shift = Summary.shift(first.firstKey(), last.lastKey(), MOST_CELLS);
        for (Summarised part : parts) {
            high ^= part.id().getMostSignificantBits();
            low ^= part.id().getLeastSignificantBits();
            width = Math.max(width, part.width());
            shift = Math.max(shift, part.shift());
        }
        return new ChunkGroup(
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
