package org.isotherm.formats.parquet;

import java.nio.ByteBuffer;
import java.util.Objects;

/** The values of a page that fit a long, in the encodings of the Parquet specification. Floats are their bits. */
@FunctionalInterface
interface Integers {
    /** Decodes the next so many into the array's start. */
    void read(long[] into, int count);

    /** PLAIN values of 4 or 8 bytes. */
    static Integers plain(ByteBuffer page, int width) {
        return (into, count) -> {
            for (int i = 0; i < count; i++) {
                into[i] = width == Long.BYTES ? page.getLong() : page.getInt();
            }
        };
    }

    /** PLAIN booleans. */
    static Integers bits(ByteBuffer page) {
        long[] bit = {8L * page.position()};
        return (into, count) -> {
            for (int i = 0; i < count; i++) {
                into[i] = unpack(page, bit[0]++, 1);
            }
        };
    }

    private static long unpack(ByteBuffer page, long bit, int width) {
        int at = (int) (bit >>> 3);
        int shift = (int) (bit & 7);
        if (width <= Long.SIZE - Byte.SIZE && at <= page.limit() - Long.BYTES) {
            return (page.getLong(at) >>> shift) & ((1L << width) - 1);
        }
        long value = 0;
        for (int done = -shift; done < width && width > 0; done += Byte.SIZE) {
            long next = page.get(at++) & 0xff;
            value |= done < 0 ? next >>> shift : next << done;
        }
        return width == Long.SIZE ? value : value & ((1L << width) - 1);
    }

    private static long varint(ByteBuffer page) {
        long value = 0;
        for (int shift = 0; ; shift += 7) {
            byte next = page.get();
            value |= (long) (next & 0x7f) << shift;
            if (next >= 0) {
                return value;
            }
        }
    }

    private static long zigzag(ByteBuffer page) {
        long value = varint(page);
        return (value >>> 1) ^ -(value & 1);
    }

    /** RLE: runs of one value take turns with runs of packed bits. */
    final class Runs implements Integers {
        private final ByteBuffer page;
        private final int width;
        private long left;
        private boolean packed;
        private long value;
        private long bit;

        Runs(ByteBuffer page, int width) {
            this.page = page;
            this.width = Objects.checkIndex(width, Integer.SIZE + 1);
        }

        @Override
        public void read(long[] into, int count) {
            for (int done = 0; done < count; ) {
                if (left == 0) {
                    nextRun();
                }
                int end = done + (int) Math.min(left, count - done);
                left -= end - done;
                for (; done < end; done++, bit += width) {
                    into[done] = packed ? unpack(page, bit, width) : value;
                }
            }
        }

        private void nextRun() {
            long header = varint(page) & 0xffff_ffffL;
            packed = (header & 1) == 1;
            left = packed ? 8 * (header >> 1) : header >> 1;
            bit = 8L * page.position();
            value = packed ? 0 : unpack(page, bit, width);
            // A writer may leave out the padding of the last run.
            page.position((int) Math.min(page.limit(), page.position() + ((packed ? left : 1) * width + 7) / 8));
        }
    }

    /** DELTA_BINARY_PACKED: blocks of differences, each cut into miniblocks with a bit width of their own. */
    final class Deltas implements Integers {
        private final ByteBuffer page;
        private final boolean wide;
        private final int miniblocks;
        private final int perMiniblock;
        private final long total;
        private boolean begun;
        private long value;
        private long leastDelta;
        private int widthsAt;
        private int miniblock;
        private int width;
        private int left;
        private long bit;

        Deltas(ByteBuffer page, boolean wide) {
            this.page = page;
            this.wide = wide;
            int perBlock = Math.toIntExact(varint(page));
            miniblocks = Math.toIntExact(varint(page));
            perMiniblock = perBlock / miniblocks;
            total = varint(page);
            value = zigzag(page);
            miniblock = miniblocks;
            if (perMiniblock < 1 || miniblocks < 1) {
                throw new IllegalStateException("A block has no values.");
            }
        }

        /** Moves the page past all values, in place of reading them. */
        void skipAll() {
            for (long rest = total - 1; rest > 0; rest -= perMiniblock) {
                nextMiniblock();
            }
        }

        @Override
        public void read(long[] into, int count) {
            for (int i = 0; i < count; i++) {
                if (begun) {
                    if (left == 0) {
                        nextMiniblock();
                    }
                    value += leastDelta + unpack(page, bit, width);
                    bit += width;
                    left--;
                }
                begun = true;
                into[i] = wide ? value : (int) value;
            }
        }

        private void nextMiniblock() {
            if (miniblock == miniblocks) {
                leastDelta = zigzag(page);
                widthsAt = page.position();
                page.position(widthsAt + miniblocks);
                miniblock = 0;
            }
            width = Objects.checkIndex(page.get(widthsAt + miniblock++), Long.SIZE + 1);
            left = perMiniblock;
            bit = 8L * page.position();
            page.position((int) Math.min(page.limit(), page.position() + (long) left * width / 8));
        }
    }
}
