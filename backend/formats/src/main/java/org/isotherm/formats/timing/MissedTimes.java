package org.isotherm.formats.timing;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.isotherm.formats.column.ColumnLooks;
import org.isotherm.formats.column.ColumnNames;
import org.isotherm.formats.finding.Findings;
import org.isotherm.formats.finding.Words;
import org.isotherm.formats.head.Head;
import org.isotherm.formats.head.Sample.Kind;
import org.isotherm.formats.head.TimeNames;
import org.isotherm.formats.time.Stamp;
import org.isotherm.formats.time.TimeCount;
import org.jspecify.annotations.Nullable;

/** Warns of columns that look like times, or like a part of them, and were not read as such. */
final class MissedTimes {
    private MissedTimes() {}

    static void warn(Head head, ColumnLooks looks, @Nullable TimePlan plan, Findings findings) {
        boolean bareDates = plan != null
                && plan.columns().size() == 1
                && looks.mostlyStamps(plan.columns().get(0), Stamp::hasDate)
                && !looks.anyStamp(plan.columns().get(0), stamp -> stamp.timeOfDay() > 0);
        if ((plan != null && !bareDates)
                || findings.warnings().stream()
                        .anyMatch(warning -> warning.code().equals("no-start"))) {
            return;
        }
        List<String> names = ColumnNames.distinct(head.names(), List.of());
        List<String> missed = looks.columns()
                .filter(column -> plan == null
                        ? looks.resemblesTimes(column) || resemblesPart(head, looks, column)
                        : Math.abs(column - plan.columns().get(0)) == 1 && looks.resemblesTimes(column))
                .mapToObj(names::get)
                .toList();
        if (!missed.isEmpty()) {
            findings.warn(
                    "no-times",
                    (plan == null ? "The table has no times" : "Every row was dated at midnight")
                            + ", although these columns look like times or parts of one: " + Words.list(missed)
                            + ". Set timeColumn and timeFormat, or set timeParts, such as " + GivenParts.EXAMPLE + "."
                            + (plan == null ? " If there are none, set timeColumn to none." : ""));
        }
    }

    private static boolean resemblesPart(Head head, ColumnLooks looks, int column) {
        String name = head.names().get(column);
        if (TimeNames.hintsAtTime(name)) {
            return looks.mostly(column, Kind.NUMBER);
        }
        if ((looks.rows().size() < 3 && !name.isEmpty()) || !looks.isWhole(column, 0, Double.MAX_VALUE)) {
            return false;
        }
        double[] values = looks.numbers(column);
        boolean years = looks.isWhole(column, 1970, 2069)
                && looks.isWhole(column + 1, 1, 366)
                && changes(values) <= values.length / 3;
        boolean counts = values[0] > 1e8 && TimeCount.byMagnitude(values[0]) != null && looks.rises(column);
        return years || counts || looks.hasCompactDates(column) || (values.length >= 8 && isClock(values));
    }

    private static long changes(double[] values) {
        return IntStream.range(1, values.length)
                .filter(row -> values[row] != values[row - 1])
                .count();
    }

    /** Whether the numbers rise as hours or as HHMM do, and start again at midnight or skip from :59 to :00. */
    private static boolean isClock(double[] values) {
        boolean hours = Arrays.stream(values).skip(1).allMatch(value -> value <= 24);
        double[] minutes = Arrays.stream(values)
                .map(value -> hours
                        ? 60 * value
                        : value % 100 < 60 && value <= 2400 ? value - 40 * Math.floor(value / 100) : Double.NaN)
                .toArray();
        int middle = values.length / 3;
        double step = minutes[middle + 1] - minutes[middle];
        int even = 0;
        boolean carried = false;
        for (int row = 1; row < values.length; row++) {
            boolean usual = (minutes[row] - minutes[row - 1] + 1440) % 1440 == step;
            even += usual ? 1 : 0;
            carried |= usual
                    && values[row] - values[row - 1] != step / (hours ? 60 : 1)
                    && (step % 60 != 0 || values[row] < values[row - 1]);
        }
        return step > 0 && carried && 10 * even >= 9 * (values.length - 1);
    }
}
