package org.isotherm.core.tuning;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.function.DoubleFunction;
import org.isotherm.core.reference.PassRunner;
import org.isotherm.core.reference.ReferenceRows;
import org.isotherm.core.reference.RowBatch;
import org.isotherm.core.reference.SamplePass;
import org.isotherm.core.reference.Survey;
import org.isotherm.core.reference.Tally;
import org.isotherm.core.report.Range;
import org.isotherm.core.report.Tuning;
import org.isotherm.core.rows.Micros;
import org.isotherm.core.rows.Progress;
import org.isotherm.core.settings.Confounder;
import org.isotherm.core.settings.FitSettings;
import org.isotherm.core.settings.Lag;
import org.isotherm.core.settings.MeanSettings;
import org.isotherm.core.sums.Accumulator;

/**
 * Chooses lags and scales by the held-out likelihood, one after the other, with the bandwidths tuned afresh for each
 * candidate. Every candidate needs sums of its own, so this works on a seeded sample of the rows, which is read once
 * with every candidate lag beside it.
 */
public final class ConfounderTuner {
    private static final int SAMPLE_ROWS = 6000;
    private static final List<Integer> LAG_MINUTES = List.of(
            0, 5, 15, 30, 60, 120, 180, 240, 360, 540, 720, 1080, 1440, 2880, 5760, 11_520, 17_280, 34_560, 69_120,
            138_240, 276_480);
    private static final List<Double> SCALE_FACTORS = List.of(0.125, 0.25, 0.5, 1.0, 2.0, 4.0, 8.0, 64.0);

    private final FitSettings settings;
    private final Grid grid;
    private final Tuner.Split split;
    private final List<Long> lags;
    /** The sample's confounder columns. */
    private final List<Confounder> columns = new ArrayList<>();

    private final RowBatch sample;
    private final List<Confounder> current = new ArrayList<>();
    private final Map<List<Confounder>, Double> known = new HashMap<>();
    private final List<Tuning.Curve> curves = new ArrayList<>();

    public ConfounderTuner(
            PassRunner runner, ReferenceRows rows, FitSettings settings, Grid grid, Survey survey, Progress progress) {
        Tally tally = survey.tally();
        this.settings = settings;
        this.grid = grid;
        split = Tuner.Split.of(settings.validation(), survey);
        lags = lags(runner, tally);
        List<Range> plausible = new ArrayList<>();
        for (int c = 0; c < grid.spreads().size(); c++) {
            Confounder given = settings.confounders().get(c);
            for (long lag : tunesLag(c) ? lags : List.of(given.lagMicros())) {
                columns.add(column(given.channel(), lag));
                plausible.add(grid.plausible().get(c));
            }
            current.add(rows.settings().confounders().get(c));
        }
        sample = sample(runner, rows.withConfounders(columns, plausible), tally.used(), progress.part(0, 0.1));
        search(progress.part(0.1, 1));
    }

    public List<Confounder> chosen() {
        return List.copyOf(current);
    }

    public List<Tuning.Curve> curves() {
        return curves;
    }

    private void search(Progress progress) {
        int d = current.size();
        for (int c = 0; c < d; c++) {
            if (tunesLag(c)) {
                // An untuned lag must start apart from those of the same channel, and far enough to add something.
                List<Long> free = freeLags(c);
                current.set(
                        c, withLag(current.get(c), free.get(free.contains(0L) && c == first(c) ? 0 : free.size() / 2)));
            }
        }
        for (int c = 0; c < d; c++) {
            if (tunesLag(c)) {
                Confounder start = current.get(c);
                choose(
                        c,
                        "lagHours",
                        freeLags(c).stream()
                                .map(lag -> (double) lag / Micros.HOUR)
                                .toList(),
                        hours -> withLag(start, Math.round(hours * Micros.HOUR)),
                        progress.part(0.5 * c / d, 0.5 * (c + 1) / d));
            }
        }
        for (int c = 1; c < d; c++) {
            if (settings.confounders().get(c).scale() == null) {
                Confounder start = current.get(c);
                double scale = Objects.requireNonNull(start.scale());
                choose(
                        c,
                        "scale",
                        SCALE_FACTORS.stream()
                                .map(factor -> Grid.rounded(factor * scale))
                                .toList(),
                        start::withScale,
                        progress.part(0.5 + 0.5 * (c - 1) / (d - 1), 0.5 + 0.5 * c / (d - 1)));
            }
        }
    }

    private void choose(
            int c, String parameter, List<Double> values, DoubleFunction<Confounder> candidate, Progress progress) {
        Losses losses = new Losses();
        for (int i = 0; i < values.size(); i++) {
            double done = (double) i / values.size();
            String stage = "Tuning the " + (parameter.equals("scale") ? "scale" : "lag") + " of "
                    + current.get(c).channel();
            current.set(c, candidate.apply(values.get(i)));
            losses.put(
                    values.get(i),
                    known.computeIfAbsent(
                            chosen(), tried -> loss(tried, (fraction, inner) -> progress.report(done, stage))));
        }
        current.set(c, candidate.apply(losses.best()));
        curves.add(losses.curve(List.of(current.get(c).channel()), parameter));
    }

    private double loss(List<Confounder> confounders, Progress progress) {
        FitSettings tried = settings.withConfounders(confounders);
        int p = sample.outputs().length;
        double[][] chosen = confounders.stream()
                .map(c -> sample.confounders()[columns.indexOf(column(c.channel(), c.lagMicros()))])
                .toArray(double[][]::new);
        double[] bandwidths = grid.candidates(tried, sample.size(), true);
        Accumulator sums = new Accumulator(grid.lattice(tried, bandwidths), p, split.partition());
        sums.add(sample.with(chosen, sample.outputs()));
        Folds folds = Folds.of(sums.finish(), split.judged(), tried);
        MeanSettings mean = new MeanSearch(folds, tried, bandwidths, progress).chosen();
        return new CovarianceSearch(folds, tried.withMean(mean), bandwidths, progress)
                .likelihood()
                .least();
    }

    /** Selection sampling, since even steps could fall in with the daily cycle. */
    private RowBatch sample(PassRunner runner, ReferenceRows rows, long used, Progress progress) {
        long[] positions = new long[(int) Math.min(used, SAMPLE_ROWS)];
        Random random = new Random(settings.validation().seedOrDefault());
        int kept = 0;
        for (long position = 0; kept < positions.length; position++) {
            if (random.nextDouble() * (used - position) < positions.length - kept) {
                positions[kept++] = position;
            }
        }
        SamplePass pass = new SamplePass(rows, positions.length, SamplePass.at(positions), false);
        return runner.run(rows, pass, progress, "Sampling the rows").value().rows();
    }

    /** No lag, and those between a quarter of the rows' spacing and a tenth of their period; at least four in all. */
    private static List<Long> lags(PassRunner runner, Tally tally) {
        Instant start = runner.timeOf(tally.firstRow());
        Instant end = runner.timeOf(tally.lastRow());
        long period = start == null || end == null ? 0 : Micros.of(Duration.between(start, end));
        List<Long> all =
                LAG_MINUTES.stream().map(minutes -> minutes * Micros.HOUR / 60).toList();
        long shortest = Math.min(period / tally.used() / 4, all.get(all.size() - 3));
        List<Long> felt =
                all.stream().filter(lag -> lag == 0 || lag >= shortest).toList();
        return felt.subList(0, (int)
                Math.max(4, felt.stream().filter(lag -> lag <= period / 10).count()));
    }

    private List<Long> freeLags(int c) {
        List<Long> free = new ArrayList<>(lags);
        for (int other = 0; other < current.size(); other++) {
            boolean placed = !tunesLag(other) || current.get(other).lag() != null;
            if (other != c
                    && placed
                    && current.get(other).channel().equals(current.get(c).channel())) {
                free.remove(Long.valueOf(current.get(other).lagMicros()));
            }
        }
        return free;
    }

    /** The first confounder with the same channel. */
    private int first(int c) {
        return current.stream()
                .map(Confounder::channel)
                .toList()
                .indexOf(current.get(c).channel());
    }

    private boolean tunesLag(int c) {
        return Lag.AUTO.equals(settings.confounders().get(c).lag());
    }

    private static Confounder withLag(Confounder confounder, long micros) {
        return confounder.withLag(new Lag(Micros.duration(micros)));
    }

    private static Confounder column(String channel, long lag) {
        return withLag(Confounder.of(channel), lag);
    }
}
