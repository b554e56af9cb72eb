package org.isotherm.formats.logger;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.isotherm.formats.ReadOptions;
import org.isotherm.formats.cell.Cells;
import org.isotherm.formats.cell.Grid;
import org.isotherm.formats.finding.Findings;
import org.isotherm.formats.finding.Words;
import org.isotherm.formats.head.Sample;
import org.isotherm.formats.head.Sample.Kind;
import org.isotherm.formats.head.Sample.Row;
import org.isotherm.formats.sensor.OneSensor;
import org.jspecify.annotations.Nullable;

/**
 * The files of Campbell's older loggers: bare numbers, of which the first says which table, or array, a row is of. The
 * arrays have different columns, so one is read at a time.
 */
final class MixedArrays {
    private static final int MOST_NAMED = 8;

    /** Titles, and the half row with which a file begins that was cut from a logger's ring of memory. */
    private static final int MOST_STRAYS = 12;

    private static final Pattern ID = Pattern.compile("(?:[1-9]\\d{0,2}|10[0-2]\\d)(?:\\.0)?");
    private static final Pattern YEAR_AND_DAY = Pattern.compile("(?:19[7-9]|20[0-6])\\d,[1-3]?\\d?\\d");
    private static final Pattern DAY_AND_CLOCK = Pattern.compile("[1-3]?\\d?\\d,(?:[12]?\\d)?[0-5]?\\d");

    private MixedArrays() {}

    /** The array to read: the user's, or else the commonest. Null for any other file. */
    static @Nullable OneSensor choose(Sample sample, ReadOptions options) {
        if (!String.valueOf(options.headerRow()).matches("null|0")
                || !String.valueOf(options.sensorColumn()).matches("null|1|column_1")) {
            return null;
        }
        Map<String, List<Cells>> arrays = new LinkedHashMap<>();
        int strays = 0;
        int widestTitle = 0;
        for (Row row : sample.rows()) {
            if (ID.matcher(row.cells().text(0)).matches()) {
                arrays.computeIfAbsent(row.cells().text(0), id -> new ArrayList<>())
                        .add(row.cells());
            } else if (++strays > MOST_STRAYS) {
                return null;
            } else if (arrays.isEmpty() && row.count(Kind.WORD) > 0) {
                widestTitle = Math.max(widestTitle, row.cells().filled());
            }
        }
        List<List<Cells>> bySize = arrays.values().stream()
                .sorted(Comparator.comparing(rows -> -rows.size()))
                .toList();
        // A line of names makes an ordinary table.
        if (bySize.isEmpty() || widestTitle >= bySize.get(0).get(0).filled()) {
            return null;
        }
        List<Cells> most = bySize.get(0);
        boolean oneWidth =
                bySize.stream().map(rows -> rows.get(0).size()).distinct().count() == 1;
        boolean dated = begins(most, YEAR_AND_DAY)
                || (begins(most, DAY_AND_CLOCK)
                        && most.size() > 2
                        && most.stream().anyMatch(row -> row.text(2).matches("\\d\\d?00")));
        if (!dated || (bySize.size() > 1 && most.size() < 3)) {
            return null;
        }
        if (options.onlySensor() != null) {
            return new OneSensor(0, options.onlySensor().strip());
        }
        // Arrays of one width and about one length are rather the stations of a long table.
        boolean stations = oneWidth
                && (options.sensorColumn() != null
                        || "long".equals(options.layout())
                        || (bySize.size() > 1 && 2 * bySize.get(1).size() >= most.size()));
        return stations || mayBeDays(arrays.keySet(), oneWidth)
                ? null
                : new OneSensor(0, most.get(0).text(0));
    }

    /** A number that counts rows or days is not that of an array. */
    private static boolean mayBeDays(Set<String> ids, boolean oneWidth) {
        return oneWidth && ids.size() > MOST_NAMED;
    }

    private static boolean begins(List<Cells> rows, Pattern pattern) {
        return 10
                        * rows.stream()
                                .filter(row -> pattern.matcher(
                                                (row.text(1) + "," + row.text(2)).replaceAll("\\.0\\b", ""))
                                        .matches())
                                .count()
                >= 9L * rows.size();
    }

    /** The grid with the rows of this array alone. Unless the user chose it, each other one is reported as it is met. */
    static Grid rowsOf(OneSensor array, Grid grid, ReadOptions options, Findings findings) {
        Set<String> others = new HashSet<>();
        // Another file of this logger may begin with another array.
        findings.detected("dataRow", 1);
        return grid.filtered(row -> {
            if (array.has(row) || row.filled() == 0) {
                return true;
            }
            if (options.onlySensor() != null || others.size() == MOST_NAMED || !others.add(row.text(0))) {
                return false;
            }
            if (!ID.matcher(row.text(0)).matches()) {
                findings.warn(
                        "skipped-lines",
                        "Left out, being of no array: line " + row.line() + " (" + Words.quote(row.whole()) + ").");
            } else {
                findings.detected("sensorColumn", "column_1");
                findings.detected("onlySensor", array.name());
                findings.warn(
                        "other-arrays",
                        "The first column was taken as sensorColumn, and only the array " + array.name()
                                + " was read. The rows that begin with " + Words.quote(row.text(0)) + ", first in line "
                                + row.line() + ", were left out. To read them instead, set onlySensor to that.");
            }
            return false;
        });
    }
}
