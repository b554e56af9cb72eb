package org.isotherm.core.fit;

import static org.isotherm.core.report.Wording.number;
import static org.isotherm.core.report.Wording.percent;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.isotherm.core.numeric.ChiSquare;
import org.isotherm.core.numeric.Triangle;
import org.isotherm.core.report.Range;
import org.isotherm.core.report.Reference;
import org.isotherm.core.report.Report;
import org.isotherm.core.report.Warning;
import org.isotherm.core.settings.FitSettings;
import org.isotherm.core.settings.MeanSettings;
import org.isotherm.core.sums.Moments;
import org.jspecify.annotations.Nullable;

/** Puts what a model's checks found into plain words, each with what to do about it. */
final class Warnings {
    private static final double FORWARD_FACTOR = 5;
    private static final double SPLIT_SHARE = 0.9;
    private static final double HIGH_LIMIT_FACTOR = 10;

    /** Twice the share of a confounder's deviation below which a local plane gives up its slope. */
    private static final double TWIN_SHARE = 0.02;

    private static final int LEAST_ALARMS = 10;
    private static final Duration YEAR = Duration.ofDays(364);
    private static final String REMEDIES = "Add covariates, use a longer period, or watch it with the adaptive chart.";

    private final FitSettings settings;
    private final double rate;
    private final List<Warning> found = new ArrayList<>();

    private Warnings(FitSettings settings) {
        this.settings = settings;
        rate = settings.limit().falseAlarmRate();
    }

    static List<Warning> of(
            FitSettings settings,
            double limit,
            Reference reference,
            @Nullable Duration period,
            Moments total,
            Report report,
            Coverage coverage,
            boolean acrossGaps) {
        Warnings warnings = new Warnings(settings);
        Optional.ofNullable(report.drift()).ifPresent(warnings::drift);
        Optional.ofNullable(report.forward()).ifPresent(warnings::forward);
        Optional.ofNullable(report.heldOut()).ifPresent(warnings::fewRows);
        warnings.highLimit(limit);
        if (acrossGaps) {
            warnings.sortedConfounder();
        }
        warnings.reference(reference, period);
        warnings.split(coverage.widestHole(), reference.ranges().get(0));
        warnings.breakpoints(reference.ranges().get(0));
        warnings.twins(total);
        warnings.coverage(coverage);
        return List.copyOf(warnings.found);
    }

    private void drift(Report.Drift drift) {
        if (drift.statistic() <= drift.limit()) {
            return;
        }
        List<Report.OutputDrift> ranked = drift.outputs().stream()
                .sorted(Comparator.comparingDouble(output -> -inDeviations(output)))
                .toList();
        String leaders = ranked.stream()
                .limit(3)
                .filter(output -> inDeviations(output) >= inDeviations(ranked.get(0)) / 2)
                .map(output -> "'" + output.output() + "'")
                .collect(Collectors.joining(", "));
        add(
                "drift",
                "The residuals drift over the reference period (" + number(drift.statistic()) + " against a limit of "
                        + number(drift.limit()) + "), most of all those of " + leaders
                        + ". If that goes on, the fixed chart will give far more false alarms than " + percent(rate)
                        + ". "
                        + REMEDIES);
    }

    private static double inDeviations(Report.OutputDrift output) {
        return Math.abs(output.change() / output.deviation());
    }

    private void breakpoints(Range range) {
        if (settings.mean().method() != MeanSettings.Method.BILINEAR) {
            return;
        }
        Arrays.stream(settings.mean().parameters(settings.outputs().size()))
                .filter(breakpoint -> breakpoint < range.min() || breakpoint > range.max())
                .findFirst()
                .ifPresent(
                        breakpoint -> add(
                                "breakpoint-outside",
                                "The breakpoint " + number(breakpoint, 6)
                                        + " lies outside the reference rows, which have "
                                        + ranges(List.of(range))
                                        + ", so the mean is one straight line there. Give a breakpoint within that range, or let it be tuned."));
    }

    private void forward(Report.Forward forward) {
        // One alarm among few rows is no evidence, and the cuts may each count the same row.
        long alarms =
                forward.cuts().stream().mapToLong(Report.Cut::alarms).max().orElse(0);
        if (forward.falseAlarmRate() > FORWARD_FACTOR * rate && alarms > 1) {
            add(
                    "forward",
                    "Fitted on the earlier part of the reference period, the model alarms on "
                            + percent(forward.falseAlarmRate()) + " of the later rows, where " + percent(rate)
                            + " was asked for. Expect the same of new rows. " + REMEDIES);
        }
    }

    /** Calibration keeps the false alarms down at any price, and the price is missed damage. */
    private void highLimit(double limit) {
        double chiSquare = ChiSquare.limit(settings.outputs().size(), rate);
        if (limit > HIGH_LIMIT_FACTOR * chiSquare) {
            add(
                    "high-limit",
                    "The control limit is " + number(limit) + ", where normal residuals would need " + number(chiSquare)
                            + ", so the fixed chart will miss small damage. Some reference rows lie far from what the others predict: use a longer period, exclude periods of sensor faults, "
                            + "and leave out channels that come in bursts, such as rain or traffic.");
        }
    }

    private void fewRows(Report.HeldOut heldOut) {
        if (heldOut.rows() * rate < LEAST_ALARMS) {
            add(
                    "few-rows",
                    "The limit rests on " + heldOut.rows() + " held-out rows, and a false-alarm rate of "
                            + percent(rate)
                            + " needs at least " + number(Math.ceil(LEAST_ALARMS / rate))
                            + ". Use more reference rows, or ask for a higher rate. At most a million rows are judged.");
        }
    }

    private void sortedConfounder() {
        add(
                "sorted-confounder",
                "The confounder hardly ever returns to an earlier value, so held-out blocks were judged by interpolating "
                        + "between other blocks. The limit may be too high, and the confounder's effect cannot be told "
                        + "from a change with time. Use a longer period, or a shorter limit.block if the rows are independent.");
    }

    private void reference(Reference reference, @Nullable Duration period) {
        if (period != null && period.compareTo(YEAR) < 0) {
            add(
                    "short-reference",
                    "The reference period covers "
                            + number(period.toMillis() / 86_400e3)
                            + " days, so other seasons are unknown. The model has seen " + ranges(reference.ranges())
                            + ". Refit it once a full healthy year has been recorded.");
        }
        if (settings.season()
                && period != null
                && period.compareTo(YEAR.multipliedBy(7).dividedBy(4)) < 0) {
            add(
                    "short-season",
                    "The season rests on " + period.toDays()
                            + " days, and needs about two years to be told from one year's weather and drift.");
        }
        long wild = reference.leftOut().wildConfounder();
        if (wild > 0) {
            add(
                    "wild-confounder",
                    (wild == 1 ? "1 row was" : wild + " rows were")
                            + " left out for a confounder far from all others, beyond " + ranges(reference.plausible())
                            + ". If that is a logger's marker for no value, declare it as missing.");
        }
    }

    /** A marker in over 1% of the rows is not wild, yet it stretches the range from which bandwidths are chosen. */
    private void split(Range hole, Range range) {
        if (hole.width() > SPLIT_SHARE * range.width() && hole.width() < range.width()) {
            add(
                    "split-confounder",
                    "'" + settings.confounders().get(0).channel() + "' has no value between " + number(hole.min(), 6)
                            + " and " + number(hole.max(), 6)
                            + ", which is nearly all of its range, so tuned bandwidths are likely far too wide. "
                            + "If one side is a logger's marker for no value, declare it as missing and fit again.");
        }
    }

    private void twins(Moments total) {
        int d = settings.confounders().size();
        int twin = Triangle.factor(total.products(), d, TWIN_SHARE * TWIN_SHARE, new double[Triangle.size(d)]);
        if (twin > 0) {
            add(
                    "twin-confounders",
                    "Confounder " + (twin + 1) + ", '"
                            + settings.confounders().get(twin).channel()
                            + "', follows the earlier ones to within " + percent(TWIN_SHARE) + " of its spread. "
                            + "The model may ignore what little they differ. Leave it out, or give it a longer lag.");
        }
    }

    private void coverage(Coverage coverage) {
        if (coverage.thinShare() > 0.05) {
            add(
                    "thin-data",
                    "About " + percent(coverage.thinShare())
                            + " of the reference rows have too few others near them for "
                            + "the covariance's bandwidth, so the estimate borrows from a wider kernel there. Use more rows or a wider bandwidth.");
        }
        if (coverage.repairedShare() > 0.05) {
            add(
                    "repaired",
                    "The pairwise covariance is repaired at about " + percent(coverage.repairedShare())
                            + " of the reference rows, by blending it towards one bandwidth. The kernel covariance needs no such repair.");
        }
    }

    private String ranges(List<Range> ranges) {
        return IntStream.range(0, ranges.size())
                .mapToObj(c -> "'" + settings.confounders().get(c).channel() + "' from "
                        + number(ranges.get(c).min(), 4) + " to "
                        + number(ranges.get(c).max(), 4))
                .collect(Collectors.joining(" and "));
    }

    private void add(String code, String message) {
        found.add(new Warning(code, message));
    }
}
