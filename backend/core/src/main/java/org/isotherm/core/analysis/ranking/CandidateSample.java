package org.isotherm.core.analysis.ranking;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.isotherm.core.analysis.ConfounderRanking.SkippedChannel;
import org.isotherm.core.analysis.Period;
import org.isotherm.core.analysis.common.Thinning;
import org.isotherm.core.reference.LocalRunner;
import org.isotherm.core.reference.MovingAverage;
import org.isotherm.core.reference.Slices;
import org.isotherm.core.reference.Spread;
import org.isotherm.core.report.Range;
import org.isotherm.core.rows.ArrayRowSource;
import org.isotherm.core.rows.Micros;
import org.isotherm.core.rows.Progress;
import org.isotherm.core.rows.RowBlock;
import org.isotherm.core.rows.RowSource;
import org.isotherm.core.rows.UnusableInputException;
import org.isotherm.core.settings.Confounder;
import org.isotherm.core.settings.FitSettings;
import org.isotherm.core.settings.Lag;
import org.jspecify.annotations.Nullable;

/**
 * A bounded, evenly spread sample of rows that have every output and candidate, read in one pass. Each lag of each
 * candidate is a column of its own, averaged over all rows before they are thinned.
 */
final class CandidateSample {
    private static final int MOST_ROWS = 5000;

    private final List<String> outputs;
    private final List<String> candidates = new ArrayList<>();
    private final List<Range> plausible = new ArrayList<>();
    private final List<Duration> lags;
    private final long @Nullable [] times;
    private final double[][] outputColumns;
    /** By candidate, lag and row. */
    private final double[][][] candidateColumns;

    private final List<SkippedChannel> skipped = new ArrayList<>();
    private final List<String> kept = new ArrayList<>();
    private long position;
    private int rows;
    private int[] common = {};

    private CandidateSample(List<String> outputs, int candidates, List<Duration> lags, boolean timed) {
        this.outputs = outputs;
        this.lags = lags;
        times = timed ? new long[MOST_ROWS] : null;
        outputColumns = new double[outputs.size()][MOST_ROWS];
        candidateColumns = new double[candidates][lags.size()][MOST_ROWS];
    }

    static CandidateSample read(
            Period period, List<String> outputs, List<String> candidates, List<Duration> lags, Progress progress) {
        CandidateSample sample = new CandidateSample(
                outputs, candidates.size(), lags, period.source().timed());
        for (String channel : candidates) {
            try {
                Range range = Spread.of(
                                new LocalRunner(period.source()), period.rows(), channel, 1, progress.part(0, 0))
                        .plausible();
                sample.plausible.add(range);
                sample.candidates.add(channel);
            } catch (UnusableInputException refusal) {
                sample.skipped.add(new SkippedChannel(channel, String.valueOf(refusal.getMessage())));
            }
        }
        sample.fill(period, progress);
        sample.chooseCommonRows();
        return sample;
    }

    /** The candidates that have a value in every row of the sample. */
    List<String> candidates() {
        return kept;
    }

    List<SkippedChannel> skipped() {
        return skipped;
    }

    int rows() {
        return common.length;
    }

    double[] column(Candidate candidate) {
        return commonOf(candidateColumns[candidates.indexOf(candidate.channel())][lags.indexOf(candidate.lag())]);
    }

    /** The outputs, and then these candidates under their {@link Candidate#label}s. */
    RowSource table(List<Candidate> confounders) {
        long[] all = times;
        return ArrayRowSource.of(
                Stream.concat(outputs.stream(), confounders.stream().map(Candidate::label))
                        .toList(),
                all == null
                        ? null
                        : Arrays.stream(common).mapToLong(row -> all[row]).toArray(),
                Stream.concat(
                                Arrays.stream(outputColumns).map(this::commonOf),
                                confounders.stream().map(this::column))
                        .toArray(double[][]::new));
    }

    private double[] commonOf(double[] column) {
        return Arrays.stream(common).mapToDouble(row -> column[row]).toArray();
    }

    private void fill(Period period, Progress progress) {
        List<String> channels =
                Stream.concat(outputs.stream(), candidates.stream()).toList();
        Thinning thinning = Thinning.of(period.rows().count(), MOST_ROWS);
        long longestLag = Micros.of(lags.stream().max(Comparator.naturalOrder()).orElseThrow());
        MovingAverage[][] averages = new MovingAverage[candidates.size()][lags.size()];
        for (int c = 0; c < averages.length; c++) {
            Range range = plausible.get(c);
            Arrays.setAll(averages[c], l -> new MovingAverage(Micros.of(lags.get(l)), range));
        }
        Slices.Request request =
                new Slices.Request(channels, outputs.size(), true, FitSettings.warmUpMicros(longestLag));
        Slices.forEach(period.source(), period.rows(), request, progress, "Reading the candidates", slice -> {
            RowBlock block = slice.rows();
            List<Integer> taken = new ArrayList<>();
            for (int row = 0; slice.chosen() && row < block.rows(); row++) {
                if (thinning.keeps(position++) && hasEveryOutput(block, row)) {
                    taken.add(row);
                }
            }
            take(block, taken, averages);
        });
    }

    private boolean hasEveryOutput(RowBlock block, int row) {
        return IntStream.range(0, outputs.size()).noneMatch(j -> Double.isNaN(block.columns()[j][row]));
    }

    private void take(RowBlock block, List<Integer> taken, MovingAverage[][] averages) {
        for (int j = 0; j < outputColumns.length; j++) {
            copy(block.columns()[j], taken, outputColumns[j]);
        }
        long[] blockTimes = block.times();
        double[] lagged = new double[block.rows()];
        for (int c = 0; c < averages.length; c++) {
            double[] values = block.columns()[outputs.size() + c];
            for (int l = 0; l < lags.size(); l++) {
                for (int row = 0; row < lagged.length; row++) {
                    lagged[row] = averages[c][l].next(blockTimes == null ? 0 : blockTimes[row], values[row]);
                }
                copy(lagged, taken, candidateColumns[c][l]);
            }
        }
        for (int i = 0; times != null && blockTimes != null && i < taken.size(); i++) {
            times[rows + i] = blockTimes[taken.get(i)];
        }
        rows += taken.size();
    }

    private void copy(double[] values, List<Integer> taken, double[] column) {
        for (int i = 0; i < taken.size(); i++) {
            column[rows + i] = values[taken.get(i)];
        }
    }

    /** Admits the most complete candidates first, as long as they leave half of the rows to compare on. */
    private void chooseCommonRows() {
        if (rows == 0) {
            throw new UnusableInputException("No chosen row has every output.");
        }
        Map<String, BitSet> present = new HashMap<>();
        for (int c = 0; c < candidates.size(); c++) {
            double[] column = candidateColumns[c][0];
            Range range = plausible.get(c);
            present.put(
                    candidates.get(c),
                    IntStream.range(0, rows)
                            .filter(row -> range.contains(column[row]))
                            .collect(BitSet::new, BitSet::set, BitSet::or));
        }
        BitSet shared = new BitSet();
        shared.set(0, rows);
        for (String channel : candidates.stream()
                .sorted(Comparator.comparingInt(
                        name -> -Objects.requireNonNull(present.get(name)).cardinality()))
                .toList()) {
            BitSet left = Objects.requireNonNull(present.get(channel));
            left.and(shared);
            if (2 * left.cardinality() >= rows) {
                shared = left;
                kept.add(channel);
            } else {
                skipped.add(new SkippedChannel(
                        channel,
                        "It is missing so often that less than half of the rows would be left to compare on."));
            }
        }
        common = shared.stream().toArray();
    }

    /** A channel at one lag. */
    record Candidate(String channel, Duration lag) {
        String label() {
            return lag.isZero() ? channel : channel + " (lag " + lag + ")";
        }

        Confounder confounder() {
            return Confounder.of(channel).withLag(lag.isZero() ? null : new Lag(lag));
        }
    }
}
