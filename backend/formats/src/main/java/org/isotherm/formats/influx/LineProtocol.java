package org.isotherm.formats.influx;

import java.io.IOException;
import java.io.Reader;
import java.util.List;
import java.util.regex.Pattern;
import org.isotherm.formats.ReadLimits;
import org.isotherm.formats.finding.Findings;
import org.isotherm.formats.finding.Refusal;
import org.isotherm.formats.finding.Words;
import org.isotherm.formats.table.SourceTable;
import org.isotherm.formats.text.ByteSource;
import org.isotherm.formats.time.TimeCount;
import org.isotherm.formats.timing.ReadContext;
import org.jspecify.annotations.Nullable;

/** InfluxDB's line protocol. */
public final class LineProtocol {
    /** The start of a line with so many fields that its end is not in sight. */
    private static final Pattern LONG_LINE = Pattern.compile(
            "[^ \\n]{1,1000}+(?:(?<=\\\\) [^ \\n]{1,200}+){0,20}+ (?:[^=,\\n]{1,200}+=[^=,\\n]{1,200}+,){3}");

    /** Telegraf writes the line ends in a text field as they are. A field may go on for so many lines. */
    private static final int MOST_JOINED = 100;

    private final Reader text;
    private final int lineBytes;
    private final char[] buffer = new char[1 << 13];
    private int at;
    private int end;
    private boolean ended;

    private LineProtocol(Reader text, ReadLimits limits) {
        this.text = text;
        lineBytes = limits.lineBytes();
    }

    /** Whether most of these first lines are points. One alone may be a setting above a table. */
    public static boolean begins(String start) {
        List<String> lines = start.lines().filter(LineProtocol::isContent).toList();
        long points = lines.stream()
                .filter(line -> new LineParser(line).parse() != null)
                .count();
        boolean lastIsCut = lines.size() > 1 && !start.endsWith("\n");
        return 2 * points
                        > lines.size()
                                - (lastIsCut
                                                && points > 0
                                                && lines.get(lines.size() - 1).contains("=")
                                        ? 1
                                        : 0)
                || (lines.size() == 1 && LONG_LINE.matcher(lines.get(0)).lookingAt());
    }

    public static SourceTable table(ByteSource source, ReadContext context, Findings findings) throws IOException {
        findings.format("line-protocol");
        return new PointTable(
                source,
                (text, listener) -> new LineProtocol(text, context.limits()).read(listener, context.partial()),
                TimeCount.UNIX_NS,
                context,
                findings);
    }

    private static boolean isContent(String line) {
        return !line.isBlank() && !line.stripLeading().startsWith("#");
    }

    private boolean read(Point.Listener listener, boolean partial) throws IOException {
        long number = 0;
        int timeDigits = 0;
        for (String line = nextLine(); line != null; line = nextLine()) {
            long first = ++number;
            if (!isContent(line)) {
                continue;
            }
            LineParser parser = new LineParser(line);
            Point point = parser.parse();
            StringBuilder joined = new StringBuilder(line);
            while (parser.endsInString() && ended && number - first < MOST_JOINED && joined.length() < lineBytes) {
                String more = nextLine();
                if (more == null) {
                    break;
                }
                number++;
                parser = new LineParser(joined.append('\n').append(more).toString());
                point = parser.parse();
            }
            if (!ended
                    && (partial
                            || (timeDigits > 0 && (point == null || point.time().length() < timeDigits)))) {
                listener.cutOff(first, line);
            } else if (point == null) {
                long lost = first;
                for (String part : joined.toString().split("\n", -1)) {
                    listener.malformed(lost++, part);
                }
            } else if (listener.point(first, point)) {
                timeDigits = point.time().length();
            } else {
                return false;
            }
        }
        return true;
    }

    /** Null at the end. A line ends with LF, CR or both. */
    private @Nullable String nextLine() throws IOException {
        StringBuilder line = new StringBuilder();
        while (hasMore()) {
            char c = buffer[at++];
            if (c == '\n' || c == '\r') {
                at += c == '\r' && hasMore() && buffer[at] == '\n' ? 1 : 0;
                ended = true;
                return line.toString();
            }
            if (line.append(c).length() > lineBytes) {
                throw new Refusal("A line is longer than the limit of " + Words.count(lineBytes, "byte") + ".");
            }
        }
        ended = false;
        return line.isEmpty() ? null : line.toString();
    }

    private boolean hasMore() throws IOException {
        if (at == end) {
            at = 0;
            end = Math.max(0, text.read(buffer));
        }
        return at < end;
    }
}
