package org.isotherm.formats.text;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.isotherm.formats.ReadLimits;
import org.isotherm.formats.cell.Cells;
import org.isotherm.formats.cell.Grid;
import org.isotherm.formats.cell.NumberScanner;
import org.isotherm.formats.cell.NumberScanner.Shape;
import org.isotherm.formats.finding.Refusal;
import org.isotherm.formats.time.StampScanner;

/** Names and finds the delimiter: the one that turns the most of a text into numbers and times, in rows of one width. */
final class Delimiters {
    static final List<String> NAMES = List.of("tab", "semicolon", "pipe", "comma", "space");

    /** In the order of the names, which is also the order of preference. */
    private static final String CHARACTERS = "\t;|, ";

    private static final int LINES = 400;

    /** Excel's hint, and LabVIEW's first line. */
    private static final Pattern STATED = Pattern.compile("\"?sep=([\t -~])\"?[\r\n]|LabVIEW Measurement([\t,;])");

    /** One name above rows of one number with a decimal comma. */
    private static final Pattern ONE_COLUMN = Pattern.compile(
            "(?:[^,;\t\r\n]*+[\r\n]++)*?[^,;\t\r\n\\d#-][^,;\t\r\n]*+[\r\n]++(?:(?:-?\\d++(?:,\\d++)?+|[A-Za-z]*+)[\r\n]++)++[\\d,-]*+");

    private Delimiters() {}

    static char of(String option) {
        int named = NAMES.indexOf(option.toLowerCase(Locale.ROOT));
        if (named >= 0 || option.equals("\\t")) {
            return CHARACTERS.charAt(Math.max(named, 0));
        }
        if (!option.matches("[\t -~&&[^\"\\p{Alnum}]]")) {
            throw Refusal.badOption("delimiter", option, NAMES);
        }
        return option.charAt(0);
    }

    static String name(char delimiter) {
        int known = CHARACTERS.indexOf(delimiter);
        return known < 0 ? String.valueOf(delimiter) : NAMES.get(known);
    }

    static char detect(byte[] head, ReadLimits limits) throws IOException {
        String text = new String(head, StandardCharsets.ISO_8859_1);
        Matcher stated = STATED.matcher(text);
        if (stated.lookingAt()) {
            return (stated.group(1) != null ? stated.group(1) : stated.group(2)).charAt(0);
        }
        // With no delimiter at all, a semicolon leaves each line whole.
        char best = text.indexOf(',') < 0 ? ',' : ';';
        double bestScore = 0.9 * score(head, best, 1, limits);
        for (char delimiter : CHARACTERS.toCharArray()) {
            // Spaces also stand in titles and inside times, so they must win clearly.
            double score = text.indexOf(delimiter) < 0
                    ? 0
                    : score(head, delimiter, 2, limits) * (delimiter == Grid.SPACES ? 0.9 : 1);
            if (score > bestScore) {
                best = delimiter;
                bestScore = score;
            }
        }
        if (bestScore == 0) {
            return CHARACTERS.chars().filter(c -> c != ' ' && text.indexOf(c) >= 0).mapToObj(c -> (char) c).findFirst().orElse(',');
        }
        return best == ',' && ONE_COLUMN.matcher(text.substring(0, Math.min(text.length(), 1000))).matches()
                ? ';'
                : best;
    }

    /** The bytes that are values, in the rows of the width that has the most of them. */
    private static long score(byte[] head, char delimiter, int leastWidth, ReadLimits limits) throws IOException {
        NumberScanner numbers = new NumberScanner();
        StampScanner stamps = new StampScanner();
        Map<Integer, Long> byWidth = new HashMap<>();
        Cells row = new Cells();
        try (TextRows rows = new TextRows(new ByteArrayInputStream(head), delimiter, limits)) {
            int counted = 0;
            while (counted < LINES && rows.next(row)) {
                long values = 0;
                for (int cell = 0; cell < row.size(); cell++) {
                    Shape shape = numbers.scan(row, cell);
                    if (!row.isEmpty(cell) && (shape != Shape.WORD || stamps.scan(row, cell))) {
                        values += row.end(cell) - row.start(cell) + 1;
                    }
                }
                if (values > 0 && !row.isComment()) {
                    counted++;
                    if (leastWidth == 1 ? row.size() == 1 : row.size() >= leastWidth) {
                        byWidth.merge(row.size(), values, Long::sum);
                    }
                }
            }
        }
        return byWidth.values().stream().mapToLong(Long::longValue).max().orElse(0);
    }
}
