package org.isotherm.formats.parquet;

import io.airlift.compress.snappy.SnappyCompressor;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.apache.commons.io.output.CountingOutputStream;
import org.apache.parquet.format.ColumnChunk;
import org.apache.parquet.format.ColumnMetaData;
import org.apache.parquet.format.ColumnOrder;
import org.apache.parquet.format.CompressionCodec;
import org.apache.parquet.format.ConvertedType;
import org.apache.parquet.format.DataPageHeader;
import org.apache.parquet.format.Encoding;
import org.apache.parquet.format.FieldRepetitionType;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.LogicalType;
import org.apache.parquet.format.MicroSeconds;
import org.apache.parquet.format.PageHeader;
import org.apache.parquet.format.PageType;
import org.apache.parquet.format.RowGroup;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.Statistics;
import org.apache.parquet.format.TimeUnit;
import org.apache.parquet.format.TimestampType;
import org.apache.parquet.format.Type;
import org.apache.parquet.format.TypeDefinedOrder;
import org.apache.parquet.format.Util;
import org.isotherm.core.rows.RowBlock;
import org.isotherm.formats.Channel;
import org.isotherm.formats.column.ColumnNames;

/**
 * Streams rows as Parquet, packed with snappy. The column {@code time} is a timestamp in microseconds and UTC, each
 * channel a double that is null where it is missing, and the units are in the metadata {@code isotherm.units}.
 */
public final class ParquetWriter {
    private static final int GROUP_VALUES = 1 << 21;
    private static final int PAGE_ROWS = 1 << 13;

    /** What the footer keeps of a chunk until the end, and what it takes while it is written. */
    private static final int CHUNK_BYTES = 64;

    private final CountingOutputStream out;
    private final boolean timed;
    private final List<Channel> columns;
    private final long[][] values;
    private final List<Group> groups = new ArrayList<>();
    private final SnappyCompressor snappy = new SnappyCompressor();
    private final ByteBuffer page = ByteBuffer.allocate(9 * PAGE_ROWS).order(ByteOrder.LITTLE_ENDIAN);
    private final byte[] packed = new byte[snappy.maxCompressedLength(page.capacity())];
    private int size;

    /** A row group that has been written. {@code starts} has one more entry, for its end. */
    private record Group(int rows, long[] starts, long[] unpacked, long earliest, long latest) {}

    /**
     * Begins the file. A channel that is itself called time becomes time_2.
     *
     * @param rows about how many there will be, so that few take little memory
     */
    public ParquetWriter(OutputStream out, List<Channel> channels, boolean timed, long rows) throws IOException {
        this.out = new CountingOutputStream(out);
        this.timed = timed;
        List<Channel> all = new ArrayList<>(timed ? List.of(new Channel("time", null)) : List.of());
        all.addAll(channels);
        List<String> names =
                ColumnNames.distinct(all.stream().map(Channel::name).toList(), List.of());
        columns = IntStream.range(0, all.size())
                .mapToObj(at -> new Channel(names.get(at), all.get(at).unit()))
                .toList();
        values = new long[all.size()][groupRows(rows, all.size())];
        this.out.write(Footer.MAGIC.getBytes(StandardCharsets.US_ASCII));
    }

    /** The bytes that writing so many rows holds. */
    public static long memory(long rows, int channels) {
        long group = groupRows(rows, channels + 1);
        return 20L * PAGE_ROWS + (channels + 1L) * (group * Long.BYTES + (rows / group + 1) * CHUNK_BYTES);
    }

    private static int groupRows(long rows, int columns) {
        return (int) Math.max(1, Math.min(rows, GROUP_VALUES / Math.max(1, columns)));
    }

    public void rows(RowBlock block) throws IOException {
        int first = timed ? 1 : 0;
        for (int from = 0; from < block.rows() && values.length > 0; ) {
            int count = Math.min(block.rows() - from, values[0].length - size);
            if (timed) {
                System.arraycopy(Objects.requireNonNull(block.times()), from, values[0], size, count);
            }
            for (int column = first; column < values.length; column++) {
                double[] channel = block.columns()[column - first];
                for (int row = 0; row < count; row++) {
                    values[column][size + row] = Double.doubleToRawLongBits(channel[from + row]);
                }
            }
            from += count;
            size += count;
            if (size == values[0].length) {
                writeGroup();
            }
        }
    }

    /** Writes the last rows and the footer. The stream stays open. */
    public void finish() throws IOException {
        if (size > 0) {
            writeGroup();
        }
        // Each row group is described only while it is written, since a wide table's descriptions are large.
        List<RowGroup> described = new AbstractList<>() {
            @Override
            public RowGroup get(int index) {
                return describe(groups.get(index));
            }

            @Override
            public int size() {
                return groups.size();
            }
        };
        FileMetaData metadata = new FileMetaData(
                        1, schema(), groups.stream().mapToLong(Group::rows).sum(), described)
                .setCreated_by("Isotherm")
                .setKey_value_metadata(List.of(UnitsMetadata.of(columns)))
                .setColumn_orders(Collections.nCopies(columns.size(), ColumnOrder.TYPE_ORDER(new TypeDefinedOrder())));
        long start = out.getByteCount();
        Util.writeFileMetaData(metadata, out);
        out.write(littleEndian(out.getByteCount() - start), 0, Integer.BYTES);
        out.write(Footer.MAGIC.getBytes(StandardCharsets.US_ASCII));
        out.flush();
    }

    private boolean isTime(int column) {
        return timed && column == 0;
    }

    private void writeGroup() throws IOException {
        long[] starts = new long[values.length + 1];
        long[] unpacked = new long[values.length];
        for (int column = 0; column < values.length; column++) {
            starts[column] = out.getByteCount();
            for (int from = 0; from < size; from += PAGE_ROWS) {
                unpacked[column] += writePage(column, from, Math.min(PAGE_ROWS, size - from));
            }
        }
        starts[values.length] = out.getByteCount();
        var times = Arrays.stream(values[0], 0, timed ? size : 0).summaryStatistics();
        groups.add(new Group(size, starts, unpacked, times.getMin(), times.getMax()));
        size = 0;
    }

    /** Answers its size unpacked, with its header. */
    private long writePage(int column, int from, int rows) throws IOException {
        page.clear();
        byte[] present = new byte[(rows + 7) / 8];
        if (!isTime(column)) {
            // The definition levels are one run of packed bits, whose header is a varint of one or two bytes.
            int run = present.length << 1 | 1;
            byte[] header = run < 0x80 ? new byte[] {(byte) run} : new byte[] {(byte) (run | 0x80), (byte) (run >> 7)};
            page.putInt(header.length + present.length).put(header).put(present);
        }
        int valuesAt = page.position();
        for (int row = 0; row < rows; row++) {
            long value = values[column][from + row];
            if (isTime(column) || Double.isFinite(Double.longBitsToDouble(value))) {
                present[row >> 3] |= (byte) (1 << (row & 7));
                page.putLong(value);
            }
        }
        if (!isTime(column)) {
            page.put(valuesAt - present.length, present);
        }
        int length = snappy.compress(page.array(), 0, page.position(), packed, 0, packed.length);
        ByteArrayOutputStream header = new ByteArrayOutputStream();
        Util.writePageHeader(
                new PageHeader(PageType.DATA_PAGE, page.position(), length)
                        .setCrc(Pages.checksum(ByteBuffer.wrap(packed, 0, length)))
                        .setData_page_header(new DataPageHeader(rows, Encoding.PLAIN, Encoding.RLE, Encoding.RLE)),
                header);
        header.writeTo(out);
        out.write(packed, 0, length);
        return (long) header.size() + page.position();
    }

    private List<SchemaElement> schema() {
        List<SchemaElement> schema =
                new ArrayList<>(List.of(new SchemaElement("schema").setNum_children(columns.size())));
        for (int column = 0; column < columns.size(); column++) {
            SchemaElement element = new SchemaElement(columns.get(column).name());
            schema.add(
                    isTime(column)
                            ? element.setType(Type.INT64)
                                    .setRepetition_type(FieldRepetitionType.REQUIRED)
                                    .setConverted_type(ConvertedType.TIMESTAMP_MICROS)
                                    .setLogicalType(LogicalType.TIMESTAMP(
                                            new TimestampType(true, TimeUnit.MICROS(new MicroSeconds()))))
                            : element.setType(Type.DOUBLE).setRepetition_type(FieldRepetitionType.OPTIONAL));
        }
        return schema;
    }

    /** The times have statistics, by which other programs pass over row groups. */
    private RowGroup describe(Group group) {
        List<ColumnChunk> chunks = new ArrayList<>();
        for (int column = 0; column < columns.size(); column++) {
            long start = group.starts()[column];
            ColumnMetaData chunk = new ColumnMetaData(
                    isTime(column) ? Type.INT64 : Type.DOUBLE,
                    List.of(Encoding.PLAIN, Encoding.RLE),
                    List.of(columns.get(column).name()),
                    CompressionCodec.SNAPPY,
                    group.rows(),
                    group.unpacked()[column],
                    group.starts()[column + 1] - start,
                    start);
            if (isTime(column)) {
                chunk.setStatistics(new Statistics()
                        .setNull_count(0)
                        .setMin_value(littleEndian(group.earliest()))
                        .setMax_value(littleEndian(group.latest())));
            }
            chunks.add(new ColumnChunk(0).setMeta_data(chunk));
        }
        return new RowGroup(chunks, Arrays.stream(group.unpacked()).sum(), group.rows())
                .setFile_offset(group.starts()[0])
                .setTotal_compressed_size(group.starts()[columns.size()] - group.starts()[0]);
    }

    private static byte[] littleEndian(long value) {
        return ByteBuffer.allocate(Long.BYTES)
                .order(ByteOrder.LITTLE_ENDIAN)
                .putLong(value)
                .array();
    }
}
