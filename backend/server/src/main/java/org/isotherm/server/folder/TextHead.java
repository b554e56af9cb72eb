package org.isotherm.server.folder;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.isotherm.formats.Preview;
import org.isotherm.formats.ReadOptions;

/**
 * The lines above the rows of a text file that can be read in parts. Each later part is sent with them on top.
 *
 * @param found what the file's start shows, as read options, since a few rows alone might not
 * @param toa5 whether it is Campbell's, whose layout is certain and whose lines always have an end
 */
record TextHead(byte[] bytes, Map<String, List<String>> found, boolean toa5) {
    private static final Set<String> IN_PARTS = Set.of("toa5", "text", "hobo", "line-protocol");
    private static final Set<String> KEPT = Set.of(
            "delimiter", "headerRow", "unitRow", "dataRow", "timeColumn", "dateColumn", "timeParts", "timeFormat");
    private static final Set<String> KEPT_IF_LONG = Set.of("layout", "sensorColumn", "valueColumn");
    private static final Pattern LINE = Pattern.compile("\\b([Ll]ine )(\\d{1,9})\\b");

    /** Empty for a format that must be read whole. */
    static Optional<TextHead> of(Preview preview, byte[] start) {
        String format = Objects.requireNonNullElse(preview.format(), "");
        ReadOptions settings = preview.settings();
        String dataRow = format.equals("line-protocol") ? "1" : settings.dataRow();
        if (!IN_PARTS.contains(format) || dataRow == null || !dataRow.matches("\\d{1,9}")) {
            return Optional.empty();
        }
        Map<String, List<String>> found = new HashMap<>(settings.parameters());
        found.keySet()
                .removeIf(name -> !format.equals("text")
                        || !(KEPT.contains(name)
                                || (KEPT_IF_LONG.contains(name) && "long".equals(settings.layout()))
                                || (name.equals("decimal") && "comma".equals(settings.decimal()))));
        if (preview.problem() != null
                || preview.warnings().stream()
                        .anyMatch(warning -> warning.code().equals("unsettled"))) {
            found.remove("timeFormat");
        }
        return Optional.of(
                new TextHead(Lines.first(start, Integer.parseInt(dataRow) - 1), found, format.equals("toa5")));
    }

    /** Whether a file begins as text in an encoding that extends ASCII, and so is neither packed nor binary. */
    static boolean isPlain(byte[] start) {
        return IntStream.range(0, Math.min(start.length, 512))
                        .map(i -> start[i])
                        .noneMatch(next -> next >= 0 && next < '\t')
                && !(start.length > 0 && start[0] == 0x1f);
    }

    /** Whether the text ends before it can have a row. */
    static boolean lacksRows(byte[] start) {
        return Lines.count(start) <= (isToa5(start) ? 4 : 1);
    }

    static boolean isToa5(byte[] start) {
        return new String(start, 0, Math.min(start.length, 8), StandardCharsets.ISO_8859_1).contains("TOA5");
    }

    /** What is sent for the lines that begin at a position. */
    byte[] above(Position position, byte[] lines) {
        return position.bytes() == 0
                ? lines
                : ByteBuffer.allocate(bytes.length + lines.length)
                        .put(bytes)
                        .put(lines)
                        .array();
    }

    /** A message about what was sent, with its lines numbered as in the file. */
    String inFile(Position position, String message) {
        int headLines = Lines.count(bytes);
        return position.bytes() == 0
                ? message
                : LINE.matcher(message).replaceAll(line -> {
                    long number = Long.parseLong(line.group(2));
                    return "$1" + (number <= headLines ? number : number - headLines + position.lines());
                });
    }
}
