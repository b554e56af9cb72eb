package org.isotherm.formats;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.Cell;
import us.hebi.matlab.mat.types.MatFile;
import us.hebi.matlab.mat.types.Matrix;
import us.hebi.matlab.mat.types.Sinks;

/** Files with made-up values in each format. */
public final class Samples {
    public static final String TOA5 = """
            "TOA5","Pier","CR6","1402","CR6.Std.12","CPU:pier.CR6","5521","Hourly"
            "TIMESTAMP","RECORD","AirT_Avg","Tilt(1)","Door"
            "TS","RN","Deg C","mrad",""
            "","","Avg","Smp","Smp"
            "2024-03-13 10:00:00",7,4.25,"NAN","shut"
            "2024-03-13 11:00:00",8,5.5,-0.125,"open"
            """;

    /** The second pair of channels is recorded at half the rate. */
    public static final String CATMAN = """
            HBM_CATMAN_DATAFILE_40

            13.03.2024
            12:00
            CHANNELS: 4
            SEPARATOR: 9
            MAXLINES: 4

            Zeit  1 - schnell\tDMS CH=2\tZeit  2 - langsam\tLuft CH=4
            s\tµm/m\ts\t°C
            T0 =13.03.2024 10:00:00\tT0 =13.03.2024 10:00:00\tT0 =13.03.2024 10:00:00\tT0 =13.03.2024 10:00:00
            dt =500 ms\tdt =500 ms\tdt =1000 ms\tdt =1000 ms
            0  Null\t12,5 µm/m Null\t0  Null\t0 °C Null

            0\t1,125\t0\t14,5\t
            0,5000\t-1000000\t1,000\t14,75\t
            1,000\t3,125\t\t\t
            1,500\t4,125\t\t\t
            """;

    private Samples() {}

    /** A LabVIEW file header, to be followed by segments. */
    public static String lvm(String xColumns) {
        return "LabVIEW Measurement\t\nWriter_Version\t2\nSeparator\tTab\nDecimal_Separator\t,\nX_Columns\t" + xColumns
                + "\nDate\t2024/03/13\nTime\t09:00:00\n***End_of_Header***\t\n\t\n";
    }

    public static String lvmSegment(String time, String x0, String names, String... rows) {
        return "Channels\t2\t\t\nDate\t2024/03/13\t2024/03/13\t\nTime\t" + time + "\t" + time
                + "\t\nY_Unit_Label\tkN\tmm\t\nX_Dimension\tTime\tTime\t\nX0\t" + x0 + "\t" + x0
                + "\t\nDelta_X\t0,5\t0,5\t\n***End_of_Header***\t\t\t\n" + names + "\n" + String.join("\n", rows)
                + "\n\t\n";
    }

    /** Minutes from 2024-01-01, with channel a counting the rows. */
    public static String minutes(int rows) {
        StringBuilder text = new StringBuilder("time,a,b\n");
        for (int row = 0; row < rows; row++) {
            text.append(Instant.ofEpochSecond(1_704_067_200L + 60L * row))
                    .append(',')
                    .append(row)
                    .append(",1.25\n");
        }
        return text.toString();
    }

    public static byte[] gzip(String text) {
        return written(out -> {
            try (GZIPOutputStream gzip = new GZIPOutputStream(out)) {
                gzip.write(text.getBytes(UTF_8));
            }
        });
    }

    /** Names take turns with contents, which are text or bytes. */
    public static byte[] zip(Object... members) {
        return written(out -> {
            try (ZipOutputStream zip = new ZipOutputStream(out)) {
                for (int member = 0; member < members.length; member += 2) {
                    ZipEntry entry = new ZipEntry((String) members[member]);
                    entry.setTime(1_704_067_200_000L);
                    zip.putNextEntry(entry);
                    zip.write(
                            members[member + 1] instanceof byte[] bytes
                                    ? bytes
                                    : members[member + 1].toString().getBytes(UTF_8));
                }
            }
        });
    }

    /** Sheet names take turns with their rows' XML. Style 1 is a date, 2 a custom date and time, 3 a time of day, 4 a number. */
    public static byte[] workbook(boolean from1904, String... sheets) {
        String main = "xmlns=\"http://schemas.openxmlformats.org/spreadsheetml/2006/main\"";
        String relations = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
        StringBuilder list = new StringBuilder();
        StringBuilder links = new StringBuilder();
        List<Object> parts = new ArrayList<>();
        for (int sheet = 0; sheet < sheets.length / 2; sheet++) {
            list.append(
                    "<sheet name=\"%s\" sheetId=\"%d\" r:id=\"r%d\"/>".formatted(sheets[2 * sheet], sheet + 1, sheet));
            links.append("<Relationship Id=\"r%d\" Type=\"%s/worksheet\" Target=\"worksheets/sheet%d.xml\"/>"
                    .formatted(sheet, relations, sheet));
            parts.add("xl/worksheets/sheet" + sheet + ".xml");
            parts.add("<worksheet " + main + "><sheetData>" + sheets[2 * sheet + 1] + "</sheetData></worksheet>");
        }
        String type = "application/vnd.openxmlformats-officedocument.spreadsheetml.";
        parts.addAll(
                List.of(
                        "[Content_Types].xml",
                        "<Types><Override PartName=\"/xl/workbook.xml\" ContentType=\"" + type + "sheet.main+xml\"/>"
                                + "<Override PartName=\"/xl/styles.xml\" ContentType=\"" + type
                                + "styles+xml\"/></Types>",
                        "xl/_rels/workbook.xml.rels",
                        "<Relationships>" + links + "</Relationships>",
                        "xl/workbook.xml",
                        "<workbook " + main + " xmlns:r=\"" + relations + "\"><workbookPr date1904=\"" + from1904
                                + "\"/><sheets>" + list + "</sheets></workbook>",
                        "xl/styles.xml",
                        "<styleSheet " + main
                                + "><numFmts><numFmt numFmtId=\"164\" formatCode=\"dd/mm/yyyy hh:mm:ss.000\"/>"
                                + "<numFmt numFmtId=\"165\" formatCode=\"0.0 &quot;mm&quot;\"/></numFmts><cellXfs><xf numFmtId=\"0\"/>"
                                + "<xf numFmtId=\"14\"/><xf numFmtId=\"164\"/><xf numFmtId=\"21\"/><xf numFmtId=\"165\"/></cellXfs></styleSheet>"));
        return zip(parts.toArray());
    }

    /** A sheet's row. A cell is text, a number, a number with a style such as 45000@1, or XML from its attributes on. */
    public static String row(int number, String... cells) {
        StringBuilder xml = new StringBuilder("<row r=\"" + number + "\">");
        for (int column = 0; column < cells.length; column++) {
            String cell = cells[column];
            String[] styled = (cell + "@0").split("@", -1);
            String body = cell.contains("<")
                    ? cell
                    : styled[0].matches("-?[\\d.]+")
                            ? " s=\"" + styled[1] + "\"><v>" + styled[0] + "</v>"
                            : " t=\"inlineStr\"><is><t>" + cell + "</t></is>";
            xml.append(cell.isEmpty() ? "" : "<c r=\"" + (char) ('A' + column) + number + "\"" + body + "</c>");
        }
        return xml + "</row>";
    }

    /** The values run along the rows. */
    public static Matrix matrix(int columns, double... values) {
        Matrix matrix = Mat5.newMatrix(values.length / columns, columns);
        for (int index = 0; index < values.length; index++) {
            matrix.setDouble(index / columns, index % columns, values[index]);
        }
        return matrix;
    }

    public static Cell texts(String... texts) {
        Cell cell = Mat5.newCell(1, texts.length);
        for (int index = 0; index < texts.length; index++) {
            cell.set(index, Mat5.newString(texts[index]));
        }
        return cell;
    }

    /** Three hours of tracked modes, in a struct. */
    public static MatFile trackedModes() {
        return Mat5.newMatFile()
                .addArray(
                        "modes",
                        Mat5.newStruct()
                                .set("sdn", matrix(1, 739_000, 739_000 + 1 / 24.0, 739_000 + 2 / 24.0))
                                .set("f", matrix(2, 1.5, 2.5, 1.25, Double.NaN, 1.75, 2.75))
                                .set("m", Mat5.newComplex(new int[] {3, 2, 2}))
                                .set("labels_env", texts("tDeck", "rh"))
                                .set("env", matrix(2, 10, 60, 11, 61, 12, 62)));
    }

    /** A deflate level of 0 leaves the arrays unpacked. */
    public static byte[] matlab(MatFile file, int deflateLevel) {
        return written(out -> {
            ByteBuffer buffer = ByteBuffer.allocate(1 << 16);
            Mat5.newWriter(Sinks.wrap(buffer)).setDeflateLevel(deflateLevel).writeMat(file);
            out.write(Arrays.copyOf(buffer.array(), buffer.position()));
        });
    }

    /** Written by pier-7.3.py, which lies beside it. */
    public static byte[] matlab73() {
        return written(out -> {
            try (InputStream in = Samples.class.getResourceAsStream("/pier-7.3.mat")) {
                in.transferTo(out);
            }
        });
    }

    public interface Writing {
        void to(OutputStream out) throws IOException;
    }

    public static byte[] written(Writing writing) {
        try {
            ByteArrayOutputStream out = new ByteArrayOutputStream();
            writing.to(out);
            return out.toByteArray();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
