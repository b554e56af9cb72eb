package org.isotherm.formats.column;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.isotherm.formats.cell.Grid;
import org.isotherm.formats.head.Head;
import org.isotherm.formats.head.Quantity;
import org.isotherm.formats.head.Sample;
import org.isotherm.formats.head.Sample.Kind;
import org.isotherm.formats.head.Sample.Row;

/** Columns that write their unit behind every number. A cell with another unit stays text, so that none are mixed. */
public final class UnitsInCells {
    private final Map<Integer, String> units = new TreeMap<>();

    public UnitsInCells(Sample sample) {
        Map<Integer, List<Quantity>> found = new HashMap<>();
        for (Row row : sample.rows()) {
            for (int column = 0; column < row.cells().size() && !row.cells().isComment(); column++) {
                Quantity quantity =
                        row.kind(column) == Kind.WORD ? Quantity.of(row.cells().text(column)) : null;
                if (quantity != null) {
                    found.computeIfAbsent(column, key -> new ArrayList<>()).add(quantity);
                }
            }
        }
        found.forEach((column, quantities) -> {
            if (fillsColumn(sample, column, quantities.size()) && areMeasured(quantities)) {
                units.put(column, commonestUnit(quantities));
            }
        });
    }

    /** A setting in the head, such as "Range, 50 mm", does not stand in the last rows. */
    private static boolean fillsColumn(Sample sample, int column, int quantities) {
        List<Row> filled = sample.rows().stream()
                .filter(row -> !row.cells().isComment())
                .filter(row -> row.kind(column) != Kind.EMPTY && row.kind(column) != Kind.MISSING)
                .toList();
        return 3 * quantities >= filled.size()
                && filled.subList(Math.max(filled.size() / 2, filled.size() - 20), filled.size()).stream()
                        .anyMatch(row -> Quantity.of(row.cells().text(column)) != null);
    }

    /** Whole numbers that come round again and again, such as 10 cm, 20 cm, 10 cm, name sensors. */
    private static boolean areMeasured(List<Quantity> quantities) {
        long distinct = quantities.stream().distinct().count();
        boolean cycle = distinct > 1
                && 2 * distinct <= quantities.size()
                && IntStream.range((int) distinct, quantities.size())
                        .allMatch(row -> quantities.get(row).equals(quantities.get(row - (int) distinct)));
        return !cycle
                && quantities.stream()
                        .anyMatch(quantity -> quantity.isEvident() || (quantity.spaced() && quantity.hasDecimals()));
    }

    private static String commonestUnit(List<Quantity> quantities) {
        Map<String, Integer> counts = new LinkedHashMap<>();
        quantities.forEach(quantity -> counts.merge(quantity.unit(), 1, Integer::sum));
        return Collections.max(counts.entrySet(), Map.Entry.comparingByValue()).getKey();
    }

    /** The grid with bare numbers in these columns; the same grid if there are none. */
    public Grid takenFrom(Grid grid) {
        return units.isEmpty()
                ? grid
                : grid.filtered(row -> {
                    units.forEach((column, unit) -> {
                        Quantity quantity = Quantity.of(row.text(column));
                        if (quantity != null && quantity.unit().equals(unit)) {
                            row.endAtDigit(column, unit.endsWith("2") || unit.endsWith("3") ? 1 : 0);
                        }
                    });
                    return true;
                });
    }

    public Head addedTo(Head head) {
        List<String> all = new ArrayList<>(head.units());
        units.forEach((column, unit) -> {
            while (all.size() <= column) {
                all.add("");
            }
            all.set(column, unit);
        });
        return new Head(head.names(), all, head.headerRow(), head.unitRow(), head.dataRow(), head.habits());
    }
}
