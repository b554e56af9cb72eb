package org.isotherm.formats.finding;

import java.util.Collection;
import java.util.Locale;
import java.util.stream.Collectors;

/** Pieces of messages. Whatever a file holds, they stay short and printable. */
public final class Words {
    private static final int LONGEST_QUOTE = 80;
    private static final int LONGEST_LIST = 12;

    private Words() {}

    public static String quote(String text) {
        return '"' + shorten(text, LONGEST_QUOTE).replace('\t', ' ') + '"';
    }

    /** At most so many characters, with no control characters but tabs. */
    public static String shorten(String text, int length) {
        StringBuilder kept = new StringBuilder();
        text.codePoints().limit(length).forEach(c -> kept.appendCodePoint(c < ' ' && c != '\t' ? ' ' : c));
        return kept.length() < text.length() ? kept + "…" : kept.toString();
    }

    public static String list(Collection<String> names) {
        String first = names.stream().limit(LONGEST_LIST).map(Words::quote).collect(Collectors.joining(", "));
        return names.size() > LONGEST_LIST ? first + " and " + (names.size() - LONGEST_LIST) + " more" : first;
    }

    /** Such as "1 row" or "12,000 rows". */
    public static String count(long count, String noun) {
        return String.format(Locale.ROOT, "%,d %s%s", count, noun, count == 1 ? "" : "s");
    }
}
