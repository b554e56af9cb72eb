package org.isotherm.formats.parquet;

import io.airlift.compress.Decompressor;
import io.airlift.compress.lz4.Lz4Decompressor;
import io.airlift.compress.snappy.SnappyDecompressor;
import io.airlift.compress.zstd.ZstdDecompressor;
import java.io.ByteArrayInputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import java.util.zip.CRC32;
import java.util.zip.GZIPInputStream;
import org.apache.parquet.format.CompressionCodec;
import org.apache.parquet.format.DataPageHeaderV2;
import org.apache.parquet.format.PageHeader;
import org.isotherm.formats.ReadLimits;
import org.isotherm.formats.TooLargeException;
import org.isotherm.formats.binary.FileWindow;
import org.isotherm.formats.finding.Refusal;
import org.isotherm.formats.finding.Words;

/** Reads, checks and unpacks the pages of a file, and keeps count of those that are held at once. */
final class Pages implements Closeable {
    private static final int USUAL_HEADER_BYTES = 256;

    private final FileWindow file;
    private final ReadLimits limits;
    private final Map<CompressionCodec, Decompressor> codecs = Map.of(
            CompressionCodec.SNAPPY, new SnappyDecompressor(),
            CompressionCodec.ZSTD, new ZstdDecompressor(),
            CompressionCodec.LZ4_RAW, new Lz4Decompressor());
    private long held;
    private int largestPacked;
    private int group;

    /** A page's header, and where its bytes begin. */
    record Page(PageHeader header, long start) {
        long end() {
            return start + header.getCompressed_page_size();
        }
    }

    Pages(Path path, ReadLimits limits) throws IOException {
        file = new FileWindow(path);
        this.limits = limits;
    }

    /** Lets go of all pages. Row groups are numbered from 1. */
    void beginGroup(int number) {
        group = number;
        held = largestPacked;
    }

    /** A header does not state its length, and its statistics can make it long. */
    Page at(long position) throws IOException {
        long most = Math.min(file.size() - position, limits.lineBytes());
        for (long length = USUAL_HEADER_BYTES; ; length *= 16) {
            ByteBuffer bytes = file.at(position, (int) Math.min(length, most));
            PageHeader header = new PageHeader();
            if (ThriftInput.read(bytes, header)) {
                Objects.checkFromIndexSize(position + bytes.position(), header.getCompressed_page_size(), file.size());
                return new Page(header, position + bytes.position());
            }
            if (length >= most) {
                throw new IllegalStateException("A page's header cannot be parsed.");
            }
        }
    }

    /** Counts bytes that are about to be held, or with a minus no longer are. */
    void hold(long bytes) {
        held += bytes;
        if (held > limits.inMemoryBytes()) {
            throw new TooLargeException("A page of each column is read in memory, and those of the Parquet file's row "
                    + "group " + group + " exceed the limit of " + Words.count(limits.inMemoryBytes(), "byte")
                    + ". Write it with smaller row groups or pages.");
        }
    }

    /** The page unpacked, in the spare array if that is large enough. It is held in place of that array. */
    ByteBuffer content(Page page, CompressionCodec codec, byte[] spare) throws IOException {
        PageHeader header = page.header();
        int size = header.getUncompressed_page_size();
        int packedSize = header.getCompressed_page_size();
        hold(Math.max(0, packedSize - largestPacked) + Math.max(0L, (long) size - spare.length));
        largestPacked = Math.max(largestPacked, packedSize);
        ByteBuffer packed = file.at(page.start(), packedSize);
        if (header.isSetCrc() && header.getCrc() != checksum(packed.duplicate())) {
            throw new IllegalStateException("A page's checksum is wrong.");
        }
        byte[] content = size <= spare.length ? spare : new byte[size];
        // The levels of a page of version 2 are never packed, and its values need not be.
        DataPageHeaderV2 second = header.getData_page_header_v2();
        int plain = codec == CompressionCodec.UNCOMPRESSED
                        || (second != null && second.isSetIs_compressed() && !second.isIs_compressed())
                ? size
                : second == null ? 0 : second.getDefinition_levels_byte_length();
        packed.get(content, 0, plain);
        if (plain < size && unpack(codec, packed, content, plain, size - plain) != size - plain) {
            throw new IllegalStateException("A page is shorter than its header says.");
        }
        return ByteBuffer.wrap(content, 0, size).order(ByteOrder.LITTLE_ENDIAN);
    }

    static int checksum(ByteBuffer bytes) {
        CRC32 crc = new CRC32();
        crc.update(bytes);
        return (int) crc.getValue();
    }

    private int unpack(CompressionCodec codec, ByteBuffer packed, byte[] into, int at, int length) {
        int from = packed.arrayOffset() + packed.position();
        if (codec == CompressionCodec.GZIP) {
            try (InputStream in =
                    new GZIPInputStream(new ByteArrayInputStream(packed.array(), from, packed.remaining()), 1 << 16)) {
                return in.readNBytes(into, at, length) + in.readNBytes(1).length;
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
        Decompressor decompressor = codecs.get(codec);
        if (decompressor == null) {
            throw new Refusal("The Parquet file is packed with " + codec + ", which cannot be read. Write it with "
                    + "snappy, zstd or gzip.");
        }
        return decompressor.decompress(packed.array(), from, packed.remaining(), into, at, length);
    }

    @Override
    public void close() throws IOException {
        file.close();
    }
}
