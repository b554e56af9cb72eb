package org.isotherm.formats.timing;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.isotherm.formats.ReadOptions;
import org.isotherm.formats.column.ColumnLooks;
import org.isotherm.formats.column.ColumnNames;
import org.isotherm.formats.finding.Findings;
import org.isotherm.formats.finding.Refusal;
import org.isotherm.formats.finding.Words;
import org.isotherm.formats.head.Head;
import org.isotherm.formats.head.Sample;
import org.isotherm.formats.head.Sample.Kind;
import org.isotherm.formats.head.TimeNames;
import org.isotherm.formats.time.Stamp;

/** Series that stand side by side, each with a column of times of its own. Each becomes a table. */
public final class ChannelClocks {
    /** Each takes a pass over the file. */
    private static final int MOST = 256;

    /** Times that belong to the row's time: that of a maximum, the end of a period, or the same in another zone. */
    private static final Pattern DEPENDENT =
            Pattern.compile("(?i)max|min(?!ut)|peak|gust|tm[xn]|\\bend|_end|stop|until|"
                    + "receiv|creat|updat|insert|upload|modif|server|gps|sunrise|sunset|lo[ck]al|woz");

    private ChannelClocks() {}

    static boolean isAskedFor(ReadOptions options, List<String> names) {
        return "each".equals(options.timeColumn()) && !names.contains("each");
    }

    /** A head for each column of times, which ignores the columns of the others; or else this head alone. */
    public static List<Head> heads(Head head, Sample sample, ReadContext context, Findings findings) {
        ReadOptions options = context.options();
        boolean asked = isAskedFor(options, head.names());
        ColumnLooks looks = new ColumnLooks(sample, head);
        if (looks.rows().isEmpty()
                || (!asked
                        && (options.timeColumn() != null
                                || options.dateColumn() != null
                                || options.timeParts() != null))) {
            return List.of(head);
        }
        TimeColumns choice = new TimeColumns(head, looks, context);
        StatedTime stated = new StatedTime(head, sample, looks, context, findings);
        int[] clocks = looks.columns()
                .filter(column -> looks.mostlyStamps(column, Stamp::hasDate)
                        || (TimeNames.isTime(stem(head.names().get(column)))
                                && looks.mostly(column, Kind.NUMBER)
                                && looks.rises(column)
                                && (choice.byMagnitude(column) != null || stated.startOf(column) != null)))
                .toArray();
        List<int[]> groups = clocks.length < 2 ? List.of() : groups(clocks, head, looks);
        if (groups.isEmpty() || (!asked && !areSeparate(clocks, groups, head, looks, findings))) {
            return List.of(head);
        }
        if (groups.size() > MOST) {
            throw new Refusal(
                    "The table has more than " + MOST + " columns of times. If they are all equal, set timeColumn to "
                            + "one of them. Otherwise split the file.",
                    "timeColumn");
        }
        findings.detected("timeColumn", "each");
        return groups.stream()
                .map(group -> head.ignoring(column -> column < group[0] || column >= group[1]))
                .toList();
    }

    /** From each clock up to the next, or else up to each clock; none unless every group has a channel. */
    private static List<int[]> groups(int[] clocks, Head head, ColumnLooks looks) {
        for (int behind = 0; behind <= 1; behind++) {
            List<int[]> groups = new ArrayList<>();
            int from = 0;
            for (int at = 0; at < clocks.length; at++) {
                int to = at == clocks.length - 1 ? head.width() : behind == 0 ? clocks[at + 1] : clocks[at] + 1;
                int clock = clocks[at];
                if (IntStream.range(behind == 0 ? clock + 1 : from, behind == 0 ? to : clock)
                        .anyMatch(column -> mayBeChannel(column, head, looks))) {
                    groups.add(new int[] {from, to});
                }
                from = to;
            }
            if (groups.size() == clocks.length) {
                return groups;
            }
        }
        return List.of();
    }

    /** A sensor that is dead in the first rows still has its name. */
    private static boolean mayBeChannel(int column, Head head, ColumnLooks looks) {
        return looks.mostly(column, Kind.NUMBER)
                || !(head.names().get(column).isEmpty()
                        || looks.mostly(column, Kind.WORD)
                        || looks.mostly(column, Kind.STAMP));
    }

    private static boolean areSeparate(
            int[] clocks, List<int[]> groups, Head head, ColumnLooks looks, Findings findings) {
        List<String> names = IntStream.of(clocks).mapToObj(head.names()::get).toList();
        if (head.headerRow() > 0
                && names.stream().map(ChannelClocks::stem).distinct().count() == 1) {
            return true;
        }
        boolean equal = looks.rows().stream()
                .allMatch(row -> IntStream.of(clocks)
                                .mapToObj(row.cells()::text)
                                .distinct()
                                .count()
                        == 1);
        boolean standing = IntStream.of(clocks).anyMatch(looks::isConstant);
        if (equal
                || standing
                || names.stream().anyMatch(DEPENDENT.asPredicate())
                || names.stream().map(TimeNames::mentionsUtc).distinct().count() > 1) {
            return false;
        }
        boolean alike =
                groups.stream().map(group -> group[1] - group[0]).distinct().count() == 1;
        List<String> shown = ColumnNames.distinct(head.names(), List.of());
        findings.warn(
                "time-assumed",
                "The columns "
                        + Words.list(IntStream.of(clocks).mapToObj(shown::get).toList()) + " all hold times. "
                        + (alike
                                ? "Each was used for the channels beside it. If one holds for all, set timeColumn to it."
                                : "One was used for all channels. If each belongs to those beside it, set timeColumn to each."));
        return alike;
    }

    /** Without what numbers the copies of a name, as in Time.1 or t2. */
    static String stem(String name) {
        return name.replaceAll("[\\s_.#(]{0,3}+\\d++\\)?", "");
    }
}
