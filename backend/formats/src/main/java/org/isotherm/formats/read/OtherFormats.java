package org.isotherm.formats.read;

import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.isotherm.formats.finding.NoTable;

/** Names the formats that are known but not read, with a way on for each. */
final class OtherFormats {
    private static final String REPACK = " Only zip and gzip can be unpacked.";
    private static final String EXPORT = " Export it as CSV or Parquet.";

    /** What a file starts with, in ISO 8859-1, and what it then is. */
    private static final List<Map.Entry<Pattern, String>> BY_START = List.of(
            starts("\"TOB[23]\"", "a Campbell table in TOB2 or TOB3. Convert it to TOA5 or TOB1 with CardConvert."),
            starts("TDSh", "the index of a TDMS file. Upload the file that ends in .tdms."),
            starts("PARE\\x15", "encrypted Parquet. Write it without encryption."),
            starts(
                    "\\x09[\\x00\\x02\\x04\\x08][\\x04\\x06\\x08\\x10]\\x00..[\\x00\\x10]",
                    "a workbook of Excel 95 or earlier. Save it as xlsx."),
            starts("\\x89HDF", "HDF5 or NetCDF-4, but not a MATLAB file." + EXPORT),
            starts("\\x0e\\x03\\x13\\x01", "HDF4." + EXPORT),
            starts("CDF[\\x01\\x02\\x05]", "NetCDF." + EXPORT),
            starts("(?:MDF {5}|UnFinMF )\\d\\.\\d", "ASAM MDF." + EXPORT),
            starts(
                    "[\\d ]{6}[DRQM][ \\x00][ -~]{12}[\\x07\\x08].[\\x00\\x01]|[\\d ]{6}[DRQM][ \\x00][ -~]{12}.[\\x07\\x08].[\\x00\\x01]|MS\\x03",
                    "miniSEED." + EXPORT),
            starts("ARROW1\\x00|FEA1.{0,64}\\x00", "Feather or Arrow." + EXPORT),
            starts("ORC[\\x00-\\x1f]", "Apache ORC." + EXPORT),
            starts("Obj\\x01", "Apache Avro." + EXPORT),
            starts("SQLite format 3\\x00", "an SQLite database." + EXPORT),
            starts(".{4}Standard (?:Jet|ACE) DB", "an Access database." + EXPORT),
            starts("\\x93NUMPY", "a NumPy array." + EXPORT),
            starts("\\|CF,\\d,", "imc FAMOS." + EXPORT),
            starts("RIFF.{4}WAVE", "a WAV recording." + EXPORT),
            starts("GRIB.{3}[\\x01\\x02]", "GRIB." + EXPORT),
            starts("%PDF-", "a PDF document."),
            starts("\\x89PNG|\\xff\\xd8\\xff", "an image."),
            starts("(?=.*\\x00).{257}ustar", "a tar archive." + REPACK),
            starts("7z\\xbc\\xaf", "a 7z archive." + REPACK),
            starts("Rar!\\x1a", "a RAR archive." + REPACK),
            starts("BZh[1-9]1AY&SY", "packed with bzip2." + REPACK),
            starts("\\xfd7zXZ", "packed with xz." + REPACK),
            starts("\\x04\"M\\x18", "packed with LZ4." + REPACK),
            starts("\\(\\xb5/\\xfd", "packed with zstd." + REPACK));

    /** Formats that are zips, by a file that they have. */
    private static final Map<String, String> BY_MEMBER = Map.of(
            "xl/workbook.bin", "a binary Excel workbook (xlsb). Save it as xlsx.",
            "META-INF/manifest.xml", "an OpenDocument file, such as ods. Save it as xlsx or CSV.",
            "Index/Document.iwa", "a document of Apple Numbers. Export it as xlsx or CSV.",
            "word/document.xml", "a Word document.");

    private OtherFormats() {}

    private static Map.Entry<Pattern, String> starts(String pattern, String kind) {
        return Map.entry(Pattern.compile(pattern, Pattern.DOTALL), kind);
    }

    static void refuseByStart(String start) {
        for (Map.Entry<Pattern, String> format : BY_START) {
            if (format.getKey().matcher(start).lookingAt()) {
                throw new NoTable("The file is " + format.getValue());
            }
        }
    }

    static void refuseByMember(String name) {
        if (BY_MEMBER.containsKey(name)) {
            throw new NoTable("The file is " + BY_MEMBER.get(name));
        }
    }
}
