package org.isotherm.formats.parquet;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.parquet.format.ColumnChunk;
import org.apache.parquet.format.ColumnMetaData;
import org.apache.parquet.format.CompressionCodec;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.SchemaElement;
import org.isotherm.formats.ReadLimits;
import org.isotherm.formats.TooLargeException;
import org.isotherm.formats.binary.FileWindow;
import org.isotherm.formats.finding.NoTable;
import org.isotherm.formats.finding.Refusal;
import org.isotherm.formats.finding.Words;

/**
 * What a Parquet file says about itself, less what reading does not need.
 *
 * @param columns those that can be read
 * @param skipped the names of the others
 */
record Footer(List<ParquetColumn> columns, List<String> skipped, Map<String, String> units, List<Group> groups) {
    static final String MAGIC = "PAR1";

    /** The footer's length and the magic end the file. */
    private static final int TAIL_BYTES = 8;

    /** About what a byte of the footer takes once it is parsed. */
    private static final int PARSED_BYTES = 12;

    /** A row group, with a chunk for each column that is read. */
    record Group(long rows, List<Chunk> chunks) {}

    record Chunk(long start, CompressionCodec codec) {}

    static Footer read(FileWindow file, ReadLimits limits) throws IOException {
        FileMetaData metadata = metadata(file, limits);
        List<ParquetColumn> columns = new ArrayList<>();
        List<Integer> leaves = new ArrayList<>();
        List<String> skipped = new ArrayList<>();
        // The schema is a tree, written depth first. Each leaf has a chunk in each row group.
        int leaf = 0;
        long below = 0;
        for (SchemaElement element :
                metadata.getSchema().subList(1, metadata.getSchema().size())) {
            if (below > 0) {
                below--;
            } else {
                ParquetColumn column = ParquetColumn.of(element);
                if (column == null) {
                    skipped.add(element.getName());
                } else if (!column.isRowNumber()) {
                    columns.add(column);
                    leaves.add(leaf);
                }
            }
            below += element.getNum_children();
            leaf += element.isSetType() && element.getNum_children() == 0 ? 1 : 0;
        }
        List<Group> groups = metadata.getRow_groups().stream()
                .filter(group -> group.getNum_rows() > 0)
                .map(group -> new Group(
                        group.getNum_rows(),
                        leaves.stream()
                                .map(at -> chunk(group.getColumns().get(at)))
                                .toList()))
                .toList();
        if (groups.stream().mapToLong(Group::rows).sum() != metadata.getNum_rows()) {
            throw new IllegalStateException("The row groups do not add up.");
        }
        return new Footer(columns, skipped, UnitsMetadata.in(metadata), groups);
    }

    private static FileMetaData metadata(FileWindow file, ReadLimits limits) throws IOException {
        ByteBuffer tail = file.at(file.size() - TAIL_BYTES, TAIL_BYTES);
        int length = tail.getInt();
        if (!StandardCharsets.ISO_8859_1.decode(tail).toString().equals(MAGIC) || length > file.size()) {
            throw new IllegalStateException("The footer is missing.");
        }
        if ((long) length * PARSED_BYTES > limits.inMemoryBytes()) {
            throw new TooLargeException("The Parquet file has too many row groups and columns for the limit of "
                    + Words.count(limits.inMemoryBytes(), "byte")
                    + " in memory. Write larger row groups, or split it.");
        }
        FileMetaData metadata = new FileMetaData();
        if (!ThriftInput.read(file.at(file.size() - TAIL_BYTES - length, length), metadata)) {
            throw new IllegalStateException("The footer cannot be parsed.");
        }
        if (metadata.isSetEncryption_algorithm()) {
            throw new Refusal("The Parquet file is encrypted. Write it without encryption.");
        }
        return metadata;
    }

    private static Chunk chunk(ColumnChunk chunk) {
        if (chunk.isSetFile_path() && !chunk.getFile_path().isEmpty()) {
            throw new NoTable("The Parquet file only describes other files. Upload those.");
        }
        ColumnMetaData column = chunk.getMeta_data();
        long dictionary = column.getDictionary_page_offset();
        long data = column.getData_page_offset();
        return new Chunk(dictionary > 0 && dictionary < data ? dictionary : data, column.getCodec());
    }
}
