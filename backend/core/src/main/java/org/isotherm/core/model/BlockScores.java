package org.isotherm.core.model;

import org.jspecify.annotations.Nullable;

/**
 * The scores of a block of rows, as columns that are reused from block to block. Arrays may be longer than
 * {@link #rows()}, and their entries mean what those of a {@link Score} do.
 */
public final class BlockScores {
    private final int outputs;
    private final int confounders;
    private final boolean explained;
    private int rows;
    private double[] d2 = {};
    private double[] limit = {};
    private int[] dof = {};
    private boolean[] extrapolated = {};
    private double[][] at;
    private double[][] expected;
    private double[][] contributions;

    BlockScores(int outputs, int confounders, boolean explained) {
        this.outputs = outputs;
        this.confounders = confounders;
        this.explained = explained;
        at = new double[confounders][0];
        expected = new double[explained ? outputs : 0][0];
        contributions = expected;
    }

    void resize(int count) {
        rows = count;
        if (count > d2.length) {
            d2 = new double[count];
            limit = new double[count];
            dof = new int[count];
            extrapolated = new boolean[count];
            at = new double[confounders][count];
            expected = new double[explained ? outputs : 0][count];
            contributions = new double[explained ? outputs : 0][count];
        }
    }

    public int rows() {
        return rows;
    }

    /** Whether expected values and contributions are kept. */
    public boolean explained() {
        return explained;
    }

    public double[] d2() {
        return d2;
    }

    public double[] limit() {
        return limit;
    }

    public int[] dof() {
        return dof;
    }

    public boolean[] extrapolated() {
        return extrapolated;
    }

    /** A column for each confounder, after any lag. */
    public double[][] at() {
        return at;
    }

    /** A column for each output, or none unless {@link #explained()}. */
    public double[][] expected() {
        return expected;
    }

    /** A column for each output, or none unless {@link #explained()}. */
    public double[][] contributions() {
        return contributions;
    }

    public boolean alarm(int row) {
        return d2[row] > limit[row];
    }

    /** Why a row has no distance, or null if it has one. */
    public @Nullable Unscored unscored(int row) {
        if (dof[row] > 0) {
            return null;
        }
        for (double[] column : at) {
            if (Double.isNaN(column[row])) {
                return Unscored.MISSING_CONFOUNDER;
            }
        }
        return Unscored.MISSING_OUTPUTS;
    }
}
