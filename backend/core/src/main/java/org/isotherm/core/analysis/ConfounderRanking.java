package org.isotherm.core.analysis;

import java.time.Duration;
import java.util.List;
import org.isotherm.core.settings.Confounder;

/**
 * Candidate confounders by the held-out likelihood of a default fit, the best first. All are judged on the same rows.
 *
 * @param rows the rows that were used: those with every output and candidate, spread evenly if there are very many
 * @param baseline the log-likelihood of a held-out row without any confounder
 * @param first each channel alone, at its best lag, against no confounder
 * @param second the most promising channels together with the best first one, against that one alone
 * @param suggestion the confounders to give a fit; empty if none helps
 */
public record ConfounderRanking(
        long rows,
        double baseline,
        List<RankedConfounder> first,
        List<RankedConfounder> second,
        List<SkippedChannel> skipped,
        List<Confounder> suggestion) {

    /**
     * One channel at its best lag.
     *
     * @param lag zero for none
     * @param logLikelihood the mean Gaussian log density of a held-out row
     * @param gain what the channel adds to it
     * @param residualRatios for each output, the size of its held-out residual with the channel over that without
     * @param forwardRate the false-alarm rate of the model's forward check; NaN if that could not be made
     * @param lags the gain at each lag that was tried
     */
    public record RankedConfounder(
            String channel,
            Duration lag,
            double logLikelihood,
            double gain,
            double[] residualRatios,
            double forwardRate,
            List<LagGain> lags) {}

    /** The gain in log-likelihood per held-out row at one lag. */
    public record LagGain(Duration lag, double gain) {}

    /** A candidate that could not be judged. */
    public record SkippedChannel(String channel, String reason) {}
}
