package org.isotherm.formats;

import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Made-up lines of a table, from 14 March 2024 on. */
public final class Rows {
    private static final Pattern FIELD = Pattern.compile("\\{([^}]*)}");

    private Rows() {}

    /** The measurement of this row. */
    public static double value(int row) {
        return 10 + row * 0.25;
    }

    public static List<Double> values(int rows) {
        return IntStream.range(0, rows).mapToObj(Rows::value).toList();
    }

    public static String hourly(int rows, String line) {
        return every(3600, rows, line);
    }

    /** In the line, {v} is the row's value, {t} its time, any other braces hold a pattern of Java's, and | ends a line. */
    public static String every(int seconds, int rows, String line) {
        StringBuilder text = new StringBuilder();
        for (int row = 0; row < rows; row++) {
            LocalDateTime time = LocalDateTime.of(2024, 3, 14, 0, 0).plusSeconds((long) seconds * row);
            String value = Double.toString(value(row));
            String filled = FIELD.matcher(line).replaceAll(field -> switch (field.group(1)) {
                case "v" -> value;
                case "t" -> time.toString();
                default ->
                    DateTimeFormatter.ofPattern(field.group(1), Locale.ROOT).format(time);
            });
            text.append(filled.replace('|', '\n')).append('\n');
        }
        return text.toString();
    }
}
