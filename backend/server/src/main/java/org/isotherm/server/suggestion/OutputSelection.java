package org.isotherm.server.suggestion;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.isotherm.core.numeric.Vectors;

/**
 * The instruments that can be fitted together. A fit uses only rows in which all outputs have values, so each further
 * output may cost rows. The choice maximises outputs × log(rows / 10) × √(share of the period with such rows): weekly
 * readings beside daily ones are worth their cost, and a gauge that died in the first year is not.
 *
 * @param outputs in the table's order; empty if no instrument has enough rows
 * @param complete the rows in which they all have values
 * @param leftOut the reason for each other instrument
 */
record OutputSelection(List<Integer> outputs, BitSet complete, Map<Integer, String> leftOut) {
    /** More would make a fit slow, and its memory grows with their square. */
    static final int MOST_OUTPUTS = 64;

    static final int LEAST_ROWS = 30;

    private static final int ROWS_FOR_AN_OUTPUT = 5;
    private static final int MOST_STARTS = 6;
    private static final int PARTS_OF_THE_PERIOD = 20;
    private static final int MOST_ROWS_COMPARED = 1024;

    /** @param usable the rows that have the confounder */
    static OutputSelection of(RowSample sample, List<Integer> instruments, int confounder, BitSet usable) {
        Map<Integer, BitSet> present = new LinkedHashMap<>();
        instruments.forEach(c -> present.put(c, RowSample.both(usable, sample.present(c))));
        Group best = new Group(List.of(), usable, 0);
        // Instruments that are read on different days form separate groups, so each group gets a start of its own.
        List<Integer> untried = new ArrayList<>(instruments);
        for (int start = 0; start < MOST_STARTS && !untried.isEmpty(); start++) {
            Integer first = fullest(untried, present, usable);
            Group group = grow(first, present, usable, sample.size());
            best = group.merit() > best.merit() ? group : best;
            untried.remove(first);
            untried.removeAll(group.members());
        }
        Map<Integer, String> leftOut = new HashMap<>();
        for (int c : instruments) {
            if (!best.members().contains(c)) {
                leftOut.put(c, reason(best, RowSample.both(best.rows(), sample.present(c))));
            }
        }
        List<Integer> outputs = new ArrayList<>(best.members().stream().sorted().toList());
        for (Integer c : dependent(sample, confounder, outputs, best.rows())) {
            outputs.remove(c);
            leftOut.put(c, "It follows exactly from other channels, so it would add nothing.");
        }
        return new OutputSelection(outputs, best.rows(), leftOut);
    }

    private record Group(List<Integer> members, BitSet rows, double merit) {}

    /** Adds the instrument that costs the fewest rows again and again, and returns the best group on the way. */
    private static Group grow(Integer first, Map<Integer, BitSet> present, BitSet usable, int size) {
        Group best = new Group(List.of(), usable, 0);
        List<Integer> members = new ArrayList<>();
        List<Integer> others = new ArrayList<>(present.keySet());
        BitSet rows = usable;
        while (!others.isEmpty() && members.size() < MOST_OUTPUTS) {
            Integer next = members.isEmpty() ? first : fullest(others, present, rows);
            others.remove(next);
            members.add(next);
            rows = RowSample.both(rows, present.getOrDefault(next, rows));
            if (rows.cardinality() < Math.max(LEAST_ROWS, ROWS_FOR_AN_OUTPUT * members.size())) {
                break;
            }
            long parts = rows.stream()
                    .map(row -> row * PARTS_OF_THE_PERIOD / size)
                    .distinct()
                    .count();
            double merit = members.size() * Math.log(rows.cardinality() / 10.0) * Math.sqrt((double) parts);
            best = merit > best.merit() ? new Group(List.copyOf(members), rows, merit) : best;
        }
        return best;
    }

    private static Integer fullest(List<Integer> candidates, Map<Integer, BitSet> present, BitSet rows) {
        return candidates.stream()
                .max(Comparator.comparingInt(
                        c -> RowSample.both(rows, present.getOrDefault(c, rows)).cardinality()))
                .orElseThrow();
    }

    private static String reason(Group chosen, BitSet left) {
        int rows = chosen.rows().cardinality();
        if (chosen.members().isEmpty()) {
            return "Too few of its values lie in rows that have the confounder.";
        }
        if (chosen.members().size() == MOST_OUTPUTS) {
            return "A suggestion has at most " + MOST_OUTPUTS + " outputs. Add it, or give it a second model.";
        }
        return left.cardinality() == rows
                ? "The rows are too few for more outputs."
                : "It has values in only " + 100L * left.cardinality() / rows
                        + "% of the rows that the outputs share, and the rest would be lost. Give it a second model.";
    }

    /** The outputs that are linear in the confounder and earlier outputs, found by Gram-Schmidt. */
    private static List<Integer> dependent(RowSample sample, int confounder, List<Integer> outputs, BitSet complete) {
        int[] rows = RowSample.spread(complete.stream().toArray(), MOST_ROWS_COMPARED);
        List<double[]> basis = new ArrayList<>();
        List<Integer> dependent = new ArrayList<>();
        for (int place = -1; place < outputs.size(); place++) {
            int c = place < 0 ? confounder : outputs.get(place);
            double[] rest =
                    Centred.of(Vectors.select(sample.columns()[c], rows)).values();
            double whole = Vectors.dot(rest, rest);
            basis.forEach(direction -> Vectors.add(rest, -Vectors.dot(rest, direction), direction));
            double left = Vectors.dot(rest, rest);
            if (left > 1e-9 * whole) {
                basis.add(Vectors.scaled(1 / Math.sqrt(left), rest));
            } else if (place >= 0) {
                dependent.add(c);
            }
        }
        return dependent;
    }
}
