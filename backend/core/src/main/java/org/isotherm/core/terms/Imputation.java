package org.isotherm.core.terms;

import java.util.BitSet;
import java.util.stream.IntStream;
import org.isotherm.core.numeric.Triangle;

/**
 * The expectation of some columns given all others, as if they were jointly normal. With P the inverse of their
 * correlations, that of the unknown columns u given the known ones k is −P<sub>uu</sub>⁻¹ P<sub>uk</sub> k.
 */
final class Imputation {
    private final TermDesign design;
    private final BitSet pattern;
    private final int[] unknown;
    private final int[] known;
    private final double[] factor;

    Imputation(TermDesign design, BitSet unknownColumns) {
        this.design = design;
        pattern = (BitSet) unknownColumns.clone();
        unknown = unknownColumns.stream().toArray();
        known = IntStream.range(0, design.size())
                .filter(k -> !unknownColumns.get(k))
                .toArray();
        factor = new double[Triangle.size(unknown.length)];
        Triangle.factor(Triangle.select(design.precision(), unknown), unknown.length, 0, factor);
    }

    boolean isFor(BitSet unknownColumns) {
        return pattern.equals(unknownColumns);
    }

    /** Writes the unknown columns of {@code expected} from the known ones of a row, both in their own units. */
    void expect(double[] row, double[] expected) {
        double[] precision = design.precision();
        double[] solved = new double[unknown.length];
        for (int k : known) {
            double value = (row[k] - design.mean(k)) * design.scale(k);
            for (int i = 0; i < unknown.length; i++) {
                solved[i] -= precision[Triangle.index(unknown[i], k)] * value;
            }
        }
        Triangle.solve(factor, unknown.length, solved);
        Triangle.solveTransposed(factor, unknown.length, solved);
        for (int i = 0; i < unknown.length; i++) {
            expected[unknown[i]] = design.mean(unknown[i]) + design.deviation(unknown[i]) * solved[i];
        }
    }
}
