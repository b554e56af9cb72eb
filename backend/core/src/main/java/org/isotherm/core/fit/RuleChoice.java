package org.isotherm.core.fit;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import org.isotherm.core.alarm.EpisodeTracker;
import org.isotherm.core.alarm.Evidence;
import org.isotherm.core.alarm.Rule;
import org.isotherm.core.report.Report;
import org.isotherm.core.rows.Micros;
import org.isotherm.core.terms.TermDesign;

/**
 * Recommends a rule for a chart. A limit bounds the share of rows that exceed it, but they come in runs, and it is the
 * episodes that someone must attend to. So the rule is the quickest under which the held-out rows promise at most two
 * false episodes a year. After k episodes in some time, k + 1 are expected in the same time again.
 */
final class RuleChoice {
    /** The windows that are tried, in rows of the sample. Three quarters of a window must exceed. */
    private static final int[] WINDOWS = {4, 8, 12, 16, 24, 36, 48};

    private static final double WANTED_PER_YEAR = 2;

    /** A window of more rows than this may not be longer than half a day. */
    private static final int ALWAYS_ALLOWED = 8;

    private static final int LONGEST_WINDOW = 10_000;

    /** An episode may close while the smoothed statistic is as low as in this share of the held-out rows. */
    private static final double USUAL_SHARE = 0.9;

    private final Pilot pilot;
    private final double step;
    private final long longest;

    /** {@code longest} bounds the window, in microseconds. */
    RuleChoice(Pilot pilot, long longest) {
        this.pilot = pilot;
        step = (double) pilot.period() / pilot.sample().size();
        this.longest = Math.min(Micros.DAY / 2, longest);
    }

    /**
     * Chooses the rule, and counts its episodes. Arrays hold each sampled row's statistic over its limit, or NaN.
     *
     * @param forward those of each of the forward check's fits
     */
    Report.ChartCheck check(double[] heldOut, List<double[]> forward) {
        double closeBelow = closeBelow(heldOut);
        double years = years(heldOut);
        int[] allowed = Arrays.stream(WINDOWS)
                .filter(rows -> rows <= ALWAYS_ALLOWED || rows * step <= longest)
                .toArray();
        int chosen = 0;
        while (chosen < allowed.length - 1
                && episodes(rule(allowed[chosen], 1, closeBelow), heldOut) > Math.max(0, WANTED_PER_YEAR * years - 1)) {
            chosen++;
        }
        // No episode in a few weeks does not promise few in a year, so the next window adds a margin.
        boolean margin = years > 0 && WANTED_PER_YEAR * years < 1 && chosen < allowed.length - 1;
        int window = allowed[margin ? chosen + 1 : chosen];
        Rule sampled = rule(window, 1, closeBelow);
        double perYear = (episodes(sampled, heldOut) + 1) / years;
        double forwardYears = forward.stream().mapToDouble(this::years).sum();
        if (forwardYears > 0) {
            perYear = Math.max(
                    perYear,
                    forward.stream()
                                    .mapToLong(ratios -> episodes(sampled, ratios))
                                    .sum()
                            / forwardYears);
        }
        OptionalDouble rate = forward.stream()
                .flatMapToDouble(ChartCalibration::judged)
                .map(ratio -> ratio > 1 ? 1 : 0)
                .average();
        long stride = Math.round((double) pilot.used() / pilot.sample().size());
        return new Report.ChartCheck(
                rate.isPresent() ? rate.getAsDouble() : null,
                rule(window, (int) Math.min(stride, LONGEST_WINDOW / window), closeBelow),
                Double.isFinite(perYear) ? perYear : null);
    }

    /** The rule for rows of which the sample holds one in {@code stride}. It ends an episode after a quiet day. */
    private Rule rule(int window, int stride, double closeBelow) {
        int rows = window * stride;
        return step > 0
                ? new Rule(
                        rows * 3 / 4,
                        rows,
                        WINDOWS[0],
                        null,
                        Durations.rounded(Math.min(Micros.DAY, pilot.period() / 10)),
                        closeBelow)
                : new Rule(rows * 3 / 4, rows, Math.max(rows, Rule.DEFAULT.quiet()), null, null, closeBelow);
    }

    private double years(double[] ratios) {
        return ChartCalibration.judged(ratios).count() * step / TermDesign.YEAR;
    }

    private static double closeBelow(double[] ratios) {
        double[] smoothed = ChartCalibration.judged(ratios).toArray();
        Arrays.setAll(smoothed, i -> EpisodeTracker.smooth(i == 0 ? 0 : smoothed[i - 1], smoothed[i]));
        Arrays.sort(smoothed);
        return smoothed.length == 0
                ? 1
                : Math.max(0.25, Math.ceil(20 * smoothed[(int) (USUAL_SHARE * smoothed.length)]) / 20);
    }

    private long episodes(Rule rule, double[] ratios) {
        long[] ended = {0};
        EpisodeTracker tracker = new EpisodeTracker(rule, EpisodeTracker.State.START, episode -> ended[0]++);
        for (int i = 0; i < ratios.length; i++) {
            if (ratios[i] > 1) {
                tracker.flag(i, pilot.sample().time(i), new Evidence(ratios[i], 1, false, List.of(), new double[0]));
            } else if (!Double.isNaN(ratios[i])) {
                tracker.pass(i, pilot.sample().time(i), ratios[i]);
            }
        }
        return ended[0] + (tracker.open() == null ? 0 : 1);
    }
}
