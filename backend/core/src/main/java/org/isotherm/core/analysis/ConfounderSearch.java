package org.isotherm.core.analysis;

import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.isotherm.core.fit.Fitter;
import org.isotherm.core.rows.Progress;
import org.isotherm.core.rows.RowSource;
import org.isotherm.core.rows.UnusableInputException;
import org.isotherm.core.settings.FitSettings;
import org.jspecify.annotations.Nullable;

/**
 * Asks which channels and lags explain the outputs best.
 *
 * @param candidates every other channel if null
 * @param lags those to try, with zero for none; if null, none and six from an hour to two days
 */
public record ConfounderSearch(
        @Nullable List<String> outputs,
        @Nullable List<String> candidates,
        @Nullable List<Duration> lags) {
    static final int MOST_CANDIDATES = 64;
    static final int MOST_LAGS = 12;

    private static final Duration LONGEST_LAG = Duration.ofDays(365);
    private static final List<Duration> DEFAULT_LAGS =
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
        List<Duration> tried = lagsIn(source);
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
        List<Duration> tried = lagsIn(period.source()).stream().sorted().toList();
        CandidateSample sample = CandidateSample.read(
                period, chosenOutputs(), candidatesIn(period.source()), tried, progress.part(0, 0.1));
        return new CandidateFits(sample, chosenOutputs(), tried).rank(progress.part(0.1, 1));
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

    private List<Duration> lagsIn(RowSource source) {
        return lags != null ? lags : source.timed() ? DEFAULT_LAGS : List.of(Duration.ZERO);
    }
}
