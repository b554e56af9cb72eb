package org.isotherm.core.report;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.isotherm.core.alarm.Rule;
import org.isotherm.core.settings.ChartSettings;
import org.isotherm.core.settings.LimitSettings;
import org.jspecify.annotations.Nullable;

/**
 * Derives a {@link Verdict}. What a model did on later rows counts for more than any sign of what it might do, and a
 * limit that nothing has checked never ranks above one that has been checked on the same rows.
 */
final class VerdictRules {
    /** Forward rates up to this many times the one asked for are as good as it; from the second on it does not hold. */
    private static final double HOLDS = 2;

    private static final double FAILS = 5;

    /**
     * Above this share of the held-out distances, the residuals' level wanders too much for a fixed chart. Half of it is
     * too much where seasons are unknown, since those will move it further.
     */
    private static final double STEADY_LEVEL_SHARE = 0.1;

    /** Weather comes in spells, so a shorter period holds too few of them to place a limit. */
    private static final Duration ENOUGH_PERIOD = Duration.ofDays(70);

    /** A χ² limit takes the covariance for known, which needs this many independent stretches of residuals. */
    private static final int ENOUGH_MEMORIES = 50;

    private static final int ENOUGH_EXCEEDING_ROWS = 10;

    private final ModelDescription model;
    private final double asked;
    private final Map<Verdict.Level, List<String>> reasons = new EnumMap<>(Verdict.Level.class);

    VerdictRules(ModelDescription model) {
        this.model = model;
        asked = model.limit().falseAlarmRate();
    }

    Verdict verdict() {
        Report.Charts charts = model.report().charts();
        Report.ChartCheck adaptive = charts == null || steady(charts) ? null : charts.adaptive();
        Report.ChartCheck check = adaptive != null ? adaptive : charts != null ? charts.hotelling() : unchecked();
        if (model.limit().method() == LimitSettings.Method.CHI_SQUARE) {
            chiSquare();
        } else {
            forward(check.forwardRate(), adaptive != null);
            shortPeriod().ifPresent(reason -> add(Verdict.Level.LIMITED, reason));
        }
        warnings();
        Verdict.Level level =
                reasons.keySet().stream().max(Comparator.naturalOrder()).orElse(Verdict.Level.SOUND);
        return new Verdict(
                level,
                Stream.of(Verdict.Level.UNRELIABLE, Verdict.Level.LIMITED, Verdict.Level.SOUND)
                        .flatMap(each -> reasons.getOrDefault(each, List.of()).stream())
                        .toList(),
                adaptive != null ? ChartSettings.adaptive(null) : ChartSettings.HOTELLING,
                check.rule(),
                check.forwardRate(),
                check.falseEpisodesPerYear());
    }

    private boolean steady(Report.Charts charts) {
        Double fixed = charts.hotelling().forwardRate();
        Double adaptive = charts.adaptive() == null ? null : charts.adaptive().forwardRate();
        boolean fails = fixed != null && adaptive != null && fixed > HOLDS * asked && fixed > HOLDS * adaptive;
        double most = warns("short-reference") ? STEADY_LEVEL_SHARE / 2 : STEADY_LEVEL_SHARE;
        return !(fails || warns("drift") || (charts.levelShare() != null && charts.levelShare() > most));
    }

    private Report.ChartCheck unchecked() {
        Report.Forward forward = model.report().forward();
        return new Report.ChartCheck(forward == null ? null : forward.falseAlarmRate(), Rule.DEFAULT, null);
    }

    private void chiSquare() {
        add(
                Verdict.Level.LIMITED,
                "The χ² limit assumes normal residuals and a known covariance, and nothing has checked its rate. "
                        + "Real structures exceed it far more often. Fit with the calibrated limit.");
        shortPeriod().ifPresent(reason -> add(Verdict.Level.UNRELIABLE, reason));
        Duration period = model.reference().period();
        Duration memory = model.report().memory();
        if (period != null && memory != null && memory.compareTo(period.dividedBy(ENOUGH_MEMORIES)) > 0) {
            add(
                    Verdict.Level.UNRELIABLE,
                    "The reference period is too short for a χ² limit: the residuals stay alike for " + days(memory)
                            + " of its " + days(period) + ".");
        }
    }

    private boolean fewWeeks() {
        Duration period = model.reference().period();
        return period != null && period.compareTo(ENOUGH_PERIOD) < 0;
    }

    private Optional<String> shortPeriod() {
        Duration period = model.reference().period();
        long rows = model.reference().rowsUsed();
        if (period != null && fewWeeks()) {
            return Optional.of("The reference period is too short for its limit: " + days(period)
                    + " hold only a few spells of weather, and a limit needs ten weeks.");
        }
        return rows * asked >= ENOUGH_EXCEEDING_ROWS
                ? Optional.empty()
                : Optional.of("The reference period is too short for its limit: a rate of " + Wording.percent(asked)
                        + " needs " + Wording.number(Math.ceil(ENOUGH_EXCEEDING_ROWS / asked)) + " rows, and it has "
                        + rows + ".");
    }

    private void forward(@Nullable Double rate, boolean adaptive) {
        if (rate == null) {
            add(
                    Verdict.Level.LIMITED,
                    "No later reference rows lay within the range of the earlier ones, so the rate could not be checked forward.");
        } else {
            Report.Forward forward = model.report().forward();
            // A row or two among few is no evidence, and each cut may count the same row.
            boolean evident = forward != null
                    && rate * forward.rows() > 2 * forward.cuts().size();
            // In a few weeks, one spell of unusual weather makes up several percent.
            double fails = fewWeeks() ? 2 * FAILS : FAILS;
            add(
                    !evident || rate <= HOLDS * asked
                            ? Verdict.Level.SOUND
                            : rate <= fails * asked ? Verdict.Level.LIMITED : Verdict.Level.UNRELIABLE,
                    "Fitted on the earlier reference rows, the " + (adaptive ? "adaptive" : "fixed") + " chart flags "
                            + Wording.percent(rate) + " of the later ones, where " + Wording.percent(asked)
                            + " was asked for.");
        }
        if (adaptive) {
            add(
                    Verdict.Level.LIMITED,
                    "The residuals wander in the reference period, so the adaptive chart is recommended. It reports a slow change as drift, "
                            + "which may be damage or the same wandering.");
        } else if (warns("drift")) {
            add(
                    Verdict.Level.LIMITED,
                    "The residuals drift in the reference period, so false alarms will grow, and this model has no adaptive chart to follow that.");
        }
    }

    private void warnings() {
        for (Warning warning : model.warnings()) {
            boolean judged = Set.of("drift", "forward", "few-rows").contains(warning.code());
            if (!judged && warning.severity() != Warning.Severity.INFO) {
                add(
                        warning.severity() == Warning.Severity.GRAVE ? Verdict.Level.UNRELIABLE : Verdict.Level.LIMITED,
                        warning.message());
            }
        }
    }

    private boolean warns(String code) {
        return model.warnings().stream().anyMatch(warning -> warning.code().equals(code));
    }

    private void add(Verdict.Level level, String reason) {
        reasons.computeIfAbsent(level, unused -> new ArrayList<>()).add(reason);
    }

    private static String days(Duration duration) {
        return Wording.number(duration.toSeconds() / 86_400.0, 2) + " days";
    }
}
