package org.isotherm.formats.parquet;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.parquet.format.CompressionCodec;
import org.apache.parquet.format.Encoding;
import org.apache.parquet.format.PageHeader;
import org.apache.parquet.format.PageType;
import org.apache.parquet.format.Type;
import org.isotherm.formats.finding.Refusal;
import org.isotherm.formats.finding.Words;
import org.jspecify.annotations.Nullable;

/** Decodes one column of one row group, holding a page at a time. */
final class ChunkReader {
    private static final byte[] NOTHING = new byte[0];

    /** What an array of bytes takes beside them. */
    private static final int ARRAY_BYTES = 24;

    private final Pages pages;
    private final ParquetColumn column;
    private final CompressionCodec codec;
    private long next;
    private byte[] content = NOTHING;
    private int left;
    private @Nullable Integers levels;
    private Integers integers = (into, count) -> {};
    private ByteStrings strings = () -> NOTHING;
    private Pages.@Nullable Page dictionaryPage;
    private @Nullable Dictionary dictionary;

    private record Dictionary(ByteBuffer plain, List<byte[]> strings, long bytes) {}

    ChunkReader(Pages pages, ParquetColumn column, Footer.Chunk chunk) {
        this.pages = pages;
        this.column = column;
        codec = chunk.codec();
        next = chunk.start();
    }

    /** Decodes the next rows into the block. The two arrays are room to work in. */
    void read(ColumnBlock block, int rows, long[] present, long[] stored) throws IOException {
        for (int row = 0; row < rows; ) {
            while (left == 0) {
                nextPage();
            }
            int count = Math.min(left, rows - row);
            int values = readLevels(present, count);
            boolean bytes = column.isBytes();
            if (!bytes && values > 0) {
                integers.read(stored, values);
            }
            for (int i = 0, value = 0; i < count; i++, row++) {
                if (values < count && present[i] == 0) {
                    block.setNull(row);
                } else if (bytes) {
                    block.set(row, strings.next());
                } else {
                    block.set(row, stored[value++]);
                }
            }
            left -= count;
        }
    }

    /** Answers how many of the rows have a value. */
    private int readLevels(long[] present, int count) {
        if (levels == null) {
            return count;
        }
        levels.read(present, count);
        int values = 0;
        for (int i = 0; i < count; i++) {
            values += (int) present[i];
        }
        return values;
    }

    @SuppressWarnings("ByteBufferBackingArray") // The whole array is kept only to be filled again.
    private void nextPage() throws IOException {
        Pages.Page page = pages.at(next);
        next = page.end();
        PageHeader header = page.header();
        if (header.getType() == PageType.DICTIONARY_PAGE) {
            dictionaryPage = page;
        }
        boolean second = header.getType() == PageType.DATA_PAGE_V2;
        if (!second && header.getType() != PageType.DATA_PAGE) {
            return;
        }
        Encoding encoding = second
                ? header.getData_page_header_v2().getEncoding()
                : header.getData_page_header().getEncoding();
        if (dictionary != null && encoding != Encoding.RLE_DICTIONARY && encoding != Encoding.PLAIN_DICTIONARY) {
            // Writers give up a dictionary that has grown too large, and then it would double what is held.
            pages.hold(-dictionary.bytes());
            dictionary = null;
        }
        ByteBuffer bytes = pages.content(page, codec, content);
        content = bytes.array();
        if (second) {
            left = header.getData_page_header_v2().getNum_values();
            Integers runs = runs(bytes, header.getData_page_header_v2().getDefinition_levels_byte_length());
            levels = column.optional() ? runs : null;
        } else {
            left = header.getData_page_header().getNum_values();
            Encoding ofLevels = header.getData_page_header().getDefinition_level_encoding();
            if (column.optional() && ofLevels != Encoding.RLE) {
                throw unreadable(ofLevels);
            }
            levels = column.optional() ? runs(bytes, bytes.getInt()) : null;
        }
        Objects.checkIndex(left, Integer.MAX_VALUE);
        if (bytes.hasRemaining()) {
            begin(encoding, bytes);
        } else {
            // A page of nulls need have no bytes of values. Any value that is asked of it finds none.
            plain(bytes);
        }
    }

    /** Takes so many bytes of runs of single bits. */
    private static Integers runs(ByteBuffer page, int length) {
        ByteBuffer runs = page.slice(page.position(), length).order(ByteOrder.LITTLE_ENDIAN);
        page.position(page.position() + length);
        return new Integers.Runs(runs, 1);
    }

    private void begin(Encoding encoding, ByteBuffer page) throws IOException {
        boolean fitting = switch (encoding) {
            case DELTA_BINARY_PACKED -> column.type() == Type.INT32 || column.type() == Type.INT64;
            case DELTA_LENGTH_BYTE_ARRAY, DELTA_BYTE_ARRAY -> column.isBytes();
            case RLE -> column.type() == Type.BOOLEAN;
            default -> true;
        };
        if (!fitting) {
            throw unreadable(encoding);
        }
        switch (encoding) {
            case PLAIN -> plain(page);
            case PLAIN_DICTIONARY, RLE_DICTIONARY -> lookUp(new Integers.Runs(page, page.get()), dictionary());
            case RLE -> integers = runs(page, page.getInt());
            case DELTA_BINARY_PACKED -> integers = new Integers.Deltas(page, column.type() == Type.INT64);
            case DELTA_LENGTH_BYTE_ARRAY -> strings = ByteStrings.afterLengths(page);
            case DELTA_BYTE_ARRAY -> strings = ByteStrings.afterPrefixes(page);
            case BYTE_STREAM_SPLIT -> plain(joinStreams(page));
            default -> throw unreadable(encoding);
        }
    }

    private void plain(ByteBuffer page) {
        integers = column.type() == Type.BOOLEAN ? Integers.bits(page) : Integers.plain(page, column.width());
        strings = ByteStrings.plain(page, column.width());
    }

    /** The page has the first bytes of all values, then the second bytes, and so on. */
    private ByteBuffer joinStreams(ByteBuffer page) {
        int width = column.width();
        int count = page.remaining() / width;
        int start = page.position();
        pages.hold(page.remaining());
        byte[] split = Arrays.copyOfRange(content, start, page.limit());
        for (int stream = 0; stream < width; stream++) {
            for (int value = 0; value < count; value++) {
                content[start + value * width + stream] = split[stream * count + value];
            }
        }
        pages.hold(-split.length);
        return page;
    }

    private void lookUp(Integers indexes, Dictionary known) {
        int width = column.width();
        integers = (into, count) -> {
            indexes.read(into, count);
            for (int i = 0; i < count; i++) {
                int at = Math.toIntExact(into[i] * width);
                into[i] = width == Long.BYTES
                        ? known.plain().getLong(at)
                        : known.plain().getInt(at);
            }
        };
        long[] index = new long[1];
        strings = () -> {
            indexes.read(index, 1);
            return known.strings().get((int) index[0]);
        };
    }

    private Dictionary dictionary() throws IOException {
        if (dictionary == null) {
            Pages.Page page = Objects.requireNonNull(dictionaryPage);
            ByteBuffer plain = pages.content(page, codec, NOTHING);
            int count =
                    column.isBytes() ? page.header().getDictionary_page_header().getNum_values() : 0;
            long copies =
                    count == 0 ? 0 : plain.limit() + (long) ARRAY_BYTES * Objects.checkIndex(count, plain.limit() + 1);
            pages.hold(copies);
            ByteStrings entries = ByteStrings.plain(plain, column.width());
            dictionary = new Dictionary(
                    plain, Stream.generate(entries::next).limit(count).toList(), plain.limit() + copies);
        }
        return dictionary;
    }

    private Refusal unreadable(Encoding encoding) {
        return new Refusal("The Parquet column " + Words.quote(column.name()) + " has the encoding " + encoding
                + ", which cannot be read. Write the file again with the usual settings.");
    }
}
