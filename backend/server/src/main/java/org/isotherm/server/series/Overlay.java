package org.isotherm.server.series;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Applies corrections to what has been read of a series: each in turn, to the result of those before it. */
final class Overlay {
    static final Overlay NONE = new Overlay(List.of(), Map.of());

    private final List<Correction> corrections;
    private final Map<Integer, List<Correction>> byColumn;

    private Overlay(List<Correction> corrections, Map<Integer, List<Correction>> byColumn) {
        this.corrections = corrections;
        this.byColumn = byColumn;
    }

    static Overlay of(List<Correction> corrections, List<String> columns) {
        return new Overlay(
                List.copyOf(corrections),
                corrections.stream().collect(Collectors.groupingBy(one -> columns.indexOf(one.channel()))));
    }

    List<Correction> corrections() {
        return corrections;
    }

    /** Whether any value of these columns in these rows may be corrected. */
    boolean touches(Summarised part, int[] columns) {
        return !corrections.isEmpty()
                && Arrays.stream(columns)
                        .anyMatch(column ->
                                of(column).stream().anyMatch(one -> one.overlaps(part.firstKey(), part.lastKey())));
    }

    /** Whether a correction covers only some of these rows, whose stored summary is then of no use. */
    boolean divides(Summarised part, int[] columns) {
        long first = part.firstKey();
        long last = part.lastKey();
        return !corrections.isEmpty()
                && Arrays.stream(columns)
                        .anyMatch(column -> of(column).stream()
                                .anyMatch(one ->
                                        one.overlaps(first, last) && (one.start() > first || one.end() <= last)));
    }

    /** Leaves the given arrays as they are. */
    Rows apply(Rows sent, int[] columns) {
        if (corrections.isEmpty()) {
            return sent;
        }
        double[][] corrected = sent.columns().clone();
        for (int index = 0; index < columns.length; index++) {
            List<Correction> own = of(columns[index]);
            double[] values = own.isEmpty() ? corrected[index] : corrected[index].clone();
            for (Correction correction : own) {
                int end = sent.firstAtOrAfter(correction.end());
                for (int row = sent.firstAtOrAfter(correction.start()); row < end; row++) {
                    values[row] = correction.apply(values[row]);
                }
            }
            corrected[index] = values;
        }
        return new Rows(sent.keys(), corrected);
    }

    /** Corrects the stored summary of a chunk or group that no correction {@link #divides}. */
    List<Cell> apply(List<Cell> sent, Summarised part, int[] columns) {
        if (!touches(part, columns)) {
            return sent;
        }
        List<Cell> cells = sent.stream()
                .map(cell -> new Cell(
                        cell.firstKey(),
                        cell.lastKey(),
                        cell.rows(),
                        cell.columns().clone()))
                .toList();
        for (int index = 0; index < columns.length; index++) {
            for (Correction correction : of(columns[index])) {
                if (correction.overlaps(part.firstKey(), part.lastKey())) {
                    for (Cell cell : cells) {
                        cell.columns()[index] = correction.apply(cell.columns()[index], cell.rows());
                    }
                }
            }
        }
        return cells;
    }

    private List<Correction> of(int column) {
        return byColumn.getOrDefault(column, List.of());
    }
}
