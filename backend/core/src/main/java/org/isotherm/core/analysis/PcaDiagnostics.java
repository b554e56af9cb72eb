package org.isotherm.core.analysis;

import java.util.List;

/**
 * How the standardised scores of both kinds of PCA behave along a confounder (Neumann et al. 2025, Figures 8 to 10).
 * Scores that are free of it have mean 0, standard deviation 1 and no correlation in every bin.
 *
 * @param rows the rows chosen
 * @param rowsRead those behind the result: complete ones, spread evenly if there are very many
 * @param at the confounder's value in each row of {@link ComponentScores#points()}
 */
public record PcaDiagnostics(
        String confounder,
        long rows,
        long rowsRead,
        List<CountedBin> bins,
        double[] histogramEdges,
        double[] at,
        ScoreSummary ordinary,
        ScoreSummary conditional) {

    /** A {@link Bin} with its number of rows. Too few give no statistics. */
    public record CountedBin(double from, double to, long rows) {}

    /** The scores of one kind of PCA. */
    public record ScoreSummary(List<ComponentScores> components, List<ScoreCorrelation> correlations) {}

    /**
     * The scores of one component, which count from 1.
     *
     * @param mean by bin
     * @param sd by bin
     * @param density the histogram, scaled for comparison with the standard normal density
     * @param points the scores of some rows
     */
    public record ComponentScores(int component, double[] mean, double[] sd, double[] density, double[] points) {}

    /** The correlation of two components' scores, by bin. */
    public record ScoreCorrelation(List<Integer> components, double[] values) {}
}
