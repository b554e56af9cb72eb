package org.isotherm.core.model;

import java.util.Arrays;
import org.isotherm.core.rows.RowBlock;
import org.isotherm.core.terms.TermColumns;
import org.isotherm.core.terms.Terms;

/** Works out what covariates, season and trend add to consecutive rows. It belongs to one {@link Scorer}. */
record TermScorer(Terms terms, TermColumns columns) {
    /** The design's columns are made for this many rows at a time, since there may be hundreds. */
    private static final int TILE_ROWS = 256;

    TermScorer(Terms terms) {
        this(terms, terms.columns());
    }

    /** Fills in the scores' terms, given their confounders, and returns the block's outputs less those. */
    RowBlock takeOut(RowBlock block, BlockScores scores) {
        int rows = block.rows();
        int tile = Math.min(rows, TILE_ROWS);
        double[][] design = new double[terms.design().size()][tile];
        double[][] at = new double[scores.at().length][tile];
        double[][] adjusted = new double[scores.terms().length][rows];
        double[] sums = new double[tile];
        long[] imputed = new long[tile];
        for (int from = 0; from < rows; from += tile) {
            int count = Math.min(tile, rows - from);
            columns.next(block, from, from + count, design, imputed, 0);
            System.arraycopy(imputed, 0, scores.imputed(), from, count);
            for (int c = 0; c < at.length; c++) {
                System.arraycopy(scores.at()[c], from, at[c], 0, count);
            }
            for (int j = 0; j < adjusted.length; j++) {
                Arrays.fill(sums, 0);
                terms.add(j, 1, design, at, 0, count, sums);
                System.arraycopy(sums, 0, scores.terms()[j], from, count);
                for (int i = 0; i < count; i++) {
                    adjusted[j][from + i] = block.columns()[j][from + i] - sums[i];
                }
            }
        }
        return new RowBlock(rows, block.times(), adjusted);
    }
}
