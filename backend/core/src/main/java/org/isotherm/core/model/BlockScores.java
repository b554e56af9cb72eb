package org.isotherm.core.model;

import java.util.Arrays;
import org.isotherm.core.rows.RowBlock;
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
    private double[][] bands;
    private double[][] terms;
    private long[] imputed = {};

    BlockScores(int outputs, int confounders, boolean withTerms, boolean explained) {
        terms = new double[withTerms ? outputs : 0][0];
        this.outputs = outputs;
        this.confounders = confounders;
        this.explained = explained;
        at = new double[confounders][0];
        expected = new double[explained ? outputs : 0][0];
        contributions = expected;
        bands = expected;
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
            bands = new double[explained ? outputs : 0][count];
            terms = new double[terms.length][count];
            imputed = new long[count];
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

    /** A column for each output, or none unless {@link #explained()}. */
    public double[][] bands() {
        return bands;
    }

    /** What covariates, season and trend add to each output's mean; no columns in a model without them. */
    public double[][] terms() {
        return terms;
    }

    /** For each row, bit c is set if covariate c was missing or wild, and was estimated. */
    public long[] imputed() {
        return imputed;
    }

    /** A row's outputs less the {@link #terms()}, which is what a model's estimates at a point are about. */
    public double[] adjusted(RowBlock block, int row) {
        double[] values = new double[outputs];
        Arrays.setAll(values, j -> block.columns()[j][row] - (terms.length == 0 ? 0 : terms[j][row]));
        return values;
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
