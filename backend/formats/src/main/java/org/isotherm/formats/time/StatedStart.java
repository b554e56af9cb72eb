package org.isotherm.formats.time;

import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Finds the start of a recording in the lines above a table. */
public final class StatedStart {
    private static final int LONGEST_LINE = 200;
    private static final Pattern START = Pattern.compile("(?i)start|begin|anfang|\\bt_?0\\b|trigger|origin|since|seit");
    private static final Pattern PLAIN = Pattern.compile("(?i)date|datum|time|zeit|record|measure|messung|acqui");
    private static final Pattern OTHER = Pattern.compile(
            "(?i)\\bend|stop|export|creat|saved|print|modif|[ck]alib|install|erstellt|duration|dauer|zone|interval");

    private StatedStart() {}

    /** The text of the start, which may have been put together from a line with a date and one with a time. */
    public static @Nullable String in(List<String> lines) {
        List<String> brief = lines.stream()
                .map(line -> line.length() > LONGEST_LINE ? line.substring(0, LONGEST_LINE) : line)
                .toList();
        List<String> plain = brief.stream()
                .filter(line ->
                        PLAIN.matcher(line).find() && !OTHER.matcher(line).find())
                .toList();
        List<String> starts =
                brief.stream().filter(line -> START.matcher(line).find()).toList();
        String date = first(starts, true);
        date = date != null ? date : first(plain, true);
        StampScanner scanner = new StampScanner();
        if (date == null || (scanner.scan(date) && scanner.stamp().hasClock())) {
            return date;
        }
        String clock = first(starts, false);
        clock = clock != null ? clock : first(plain, false);
        return clock == null ? date : date + " " + clock;
    }

    /** The longest stretch that is a stamp, at the first place in these lines where one begins. */
    private static @Nullable String first(List<String> lines, boolean dated) {
        StampScanner scanner = new StampScanner();
        for (String line : lines) {
            for (int from = 0; from < line.length(); from++) {
                if (!isEdge(line, from) || !Character.isLetterOrDigit(line.charAt(from))) {
                    continue;
                }
                for (int to = Math.min(line.length(), from + 60); to > from; to--) {
                    if (isEdge(line, to)
                            && scanner.scan(line.substring(from, to))
                            && scanner.stamp().hasDate() == dated) {
                        return line.substring(from, to).strip();
                    }
                }
            }
        }
        return null;
    }

    private static boolean isEdge(String line, int at) {
        return at == 0
                || at == line.length()
                || !Character.isLetterOrDigit(line.charAt(at - 1))
                || !Character.isLetterOrDigit(line.charAt(at));
    }
}
