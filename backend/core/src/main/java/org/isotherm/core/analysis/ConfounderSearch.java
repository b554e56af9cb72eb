package org.isotherm.core.analysis;

import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.isotherm.core.analysis.common.Options;
import org.isotherm.core.analysis.ranking.CandidateFits;
import org.isotherm.core.fit.Fitter;
import org.isotherm.core.rows.Progress;
import org.isotherm.core.rows.RowSource;
import org.isotherm.core.rows.UnusableInputException;
import org.isotherm.core.settings.Covariate;
import org.isotherm.core.settings.FitSettings;
import org.jspecify.annotations.Nullable;

/**
 * Asks which channels and lags explain the outputs best.
 *
 * @param candidates every other channel if null
 * @param lags those to try, with zero for none; if null, none, six from an hour to two days, and the longer ones of
 *     {@link Covariate#USUAL_LAGS} up to a tenth of the period
 */
public record ConfounderSearch(
        @Nullable List<String> outputs,
        @Nullable List<String> candidates,
        @Nullable List<Duration> lags) {
    static final int MOST_CANDIDATES = 64;
    static final int MOST_LAGS = 12;

    private static final Duration LONGEST_LAG = Duration.ofDays(365);
    private static final List<Duration> SHORT_LAGS =
            Stream.of(0, 1, 3, 6, 12, 24, 48).map(Duration::ofHours).toList();

    /** Refuses what can be refused without reading rows. */
    public void check(Period period) {
        RowSource source = period.source();
        Options.distinct("outputs", chosenOutputs());
        List<String> channels = candidatesIn(source);
        if (channels.isEmpty() || channels.size() > MOST_CANDIDATES) {
            throw new UnusableInputException("There must be 1 to " + MOST_CANDIDATES
                    + " 'candidates' beside the outputs, and there are " + channels.size() + ".");
        }
        Options.distinct("candidates", channels);
        for (String channel : channels) {
            Fitter.check(source, period.rows(), FitSettings.of(chosenOutputs(), channel));
        }
        List<Duration> tried = lagsIn(period);
        Options.distinct("lags", tried);
        if (tried.size() > MOST_LAGS
                || tried.stream().anyMatch(lag -> lag.isNegative() || lag.compareTo(LONGEST_LAG) > 0)) {
            throw new UnusableInputException("'lags' may hold up to " + MOST_LAGS + " durations, from PT0S to P365D.");
        }
        if (!source.timed() && !tried.equals(List.of(Duration.ZERO))) {
            throw new UnusableInputException("'lags' need rows with times.");
        }
    }

    public ConfounderRanking run(Period period, Progress progress) {
        check(period);
        List<Duration> tried = lagsIn(period).stream().sorted().toList();
        return CandidateFits.rank(period, chosenOutputs(), candidatesIn(period.source()), tried, progress);
    }

    private List<String> chosenOutputs() {
        return outputs == null ? List.of() : outputs;
    }

    private List<String> candidatesIn(RowSource source) {
        return candidates != null
                ? candidates
                : source.channels().stream()
                        .filter(channel -> !chosenOutputs().contains(channel))
                        .toList();
    }

    private List<Duration> lagsIn(Period period) {
        if (lags != null || !period.source().timed()) {
            return lags != null ? lags : List.of(Duration.ZERO);
        }
        Duration longest = period.length().dividedBy(10);
        Duration longestShort = Collections.max(SHORT_LAGS);
        Stream<Duration> longer = Covariate.USUAL_LAGS.stream()
                .filter(lag -> lag.compareTo(longestShort) > 0 && lag.compareTo(longest) <= 0);
        return Stream.concat(SHORT_LAGS.stream(), longer).toList();
    }
}
