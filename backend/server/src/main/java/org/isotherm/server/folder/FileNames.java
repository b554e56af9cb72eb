package org.isotherm.server.folder;

import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.isotherm.server.web.ApiException;
import org.jspecify.annotations.Nullable;

/** What names say: whether they stay below the root, match a pattern, are temporary, or hold a time. */
final class FileNames {
    private static final int MOST_LETTERS = 300;
    private static final int MOST_PARTS = 8;

    private static final Pattern UNSAFE = Pattern.compile("[\\\\:\\p{Cc}]");

    /** What FTP servers and clients, rsync, browsers and editors call a file while they write it. */
    private static final Pattern TEMPORARY =
            Pattern.compile("(?is)[.~].*|.*(~|\\.(part|partial|filepart|tmp|temp|crdownload|lock|swp))");

    private static final String CLOCK =
            "(?:[-_T .]?(?<h>[01]\\d|2[0-3])(?:[-_.:h]?(?<m>[0-5]\\d)(?:[-_.:]?(?<s>[0-5]\\d))?)?)?";
    private static final String YEAR = "(?<Y>(?:19|20)\\d\\d)";
    private static final String MONTH = "(?<M>0[1-9]|1[0-2])";
    private static final String DAY = "(?<D>0[1-9]|[12]\\d|3[01])";
    private static final List<Pattern> TIMES = List.of(
            Pattern.compile("(?<!\\d)" + YEAR + "[-_./]?" + MONTH + "[-_./]?" + DAY + CLOCK),
            Pattern.compile("(?<!\\d)" + DAY + "\\." + MONTH + "\\." + YEAR + CLOCK));

    private FileNames() {}

    /** A request's relative path or pattern, without a final slash, or a 422. */
    static String checked(String field, @Nullable String given) {
        String text = given == null ? "" : given.strip();
        if (text.isEmpty()) {
            throw ApiException.unusable("'" + field + "' is needed.");
        }
        String[] parts = text.split("/");
        if (text.length() > MOST_LETTERS || parts.length > MOST_PARTS) {
            throw ApiException.unusable(
                    "'%s' may have up to %d characters in %d parts.".formatted(field, MOST_LETTERS, MOST_PARTS));
        }
        if (parts.length == 0
                || UNSAFE.matcher(text).find()
                || Stream.of(parts).anyMatch(part -> part.matches("[. ]*"))) {
            throw ApiException.unusable("'" + field + "' must be relative, with '/' between its parts, and hold no"
                    + " '..', '\\' or ':'.");
        }
        return String.join("/", parts);
    }

    static boolean within(String path, String folder) {
        return (path + "/").startsWith(folder + "/");
    }

    /** Whether one lies within the other, also on a file system that ignores case. */
    static boolean overlap(String one, String other) {
        String first = one.toLowerCase(Locale.ROOT);
        String second = other.toLowerCase(Locale.ROOT);
        return within(first, second) || within(second, first);
    }

    static boolean temporary(String name) {
        return TEMPORARY.matcher(name).matches();
    }

    /** Ignores case. {@code *} stands for any text and {@code ?} for one character. No pattern can make it slow. */
    static boolean matches(String pattern, String name) {
        int inPattern = 0;
        int inName = 0;
        int afterStar = -1;
        int starEnd = 0;
        while (inName < name.length()) {
            if (pattern.startsWith("*", inPattern)) {
                afterStar = ++inPattern;
                starEnd = inName;
            } else if (pattern.startsWith("?", inPattern) || pattern.regionMatches(true, inPattern, name, inName, 1)) {
                inPattern++;
                inName++;
            } else if (afterStar >= 0) {
                inPattern = afterStar;
                inName = ++starEnd;
            } else {
                return false;
            }
        }
        return pattern.chars().skip(inPattern).allMatch(letter -> letter == '*');
    }

    /** The time in a name, taken as UTC since it only serves to sort. */
    static Optional<Instant> timeIn(String name) {
        return TIMES.stream()
                .map(pattern -> pattern.matcher(name))
                .filter(Matcher::find)
                .findFirst()
                .map(time -> LocalDate.of(number(time, "Y"), number(time, "M"), 1)
                        .plusDays(number(time, "D") - 1L)
                        .atTime(number(time, "h"), number(time, "m"), number(time, "s"))
                        .toInstant(ZoneOffset.UTC));
    }

    private static int number(Matcher time, String part) {
        return Integer.parseInt(Objects.requireNonNullElse(time.group(part), "0"));
    }
}
