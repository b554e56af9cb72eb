package org.isotherm.core.analysis.whatif;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.isotherm.core.alarm.Rule;
import org.isotherm.core.analysis.Detection.ChartResponse;
import org.isotherm.core.analysis.Detection.DriftResponse;
import org.isotherm.core.rows.Micros;
import org.jspecify.annotations.Nullable;

/** Counts one chart's exceedances in a what-if, with and without the change. Only whole trials count. */
final class ResponseTally {
    private static final long NEVER = Long.MAX_VALUE;

    private final Rule rule;
    private final boolean[] healthy;
    private final boolean[] changed;
    private final long[] exceedingByRow;
    private final long[] exceedingByBin;
    private final long[] rowsByBin;
    private final List<Long> delayRows = new ArrayList<>();
    private final List<Long> delayTimes = new ArrayList<>();
    private long falseAlarms;
    private int falseDetections;

    ResponseTally(Rule rule, int horizon, int bins) {
        this.rule = rule;
        healthy = new boolean[horizon];
        changed = new boolean[horizon];
        exceedingByRow = new long[horizon];
        exceedingByBin = new long[bins];
        rowsByBin = new long[bins];
    }

    /** Notes whether a row of the running trial exceeds the limit. */
    void set(int row, boolean withoutChange, boolean withChange) {
        healthy[row] = withoutChange;
        changed[row] = withChange;
    }

    /** Ends a trial whose rows had these times and bins. */
    void endTrial(long[] times, int[] bins) {
        for (int row = 0; row < changed.length; row++) {
            falseAlarms += healthy[row] ? 1 : 0;
            exceedingByRow[row] += changed[row] ? 1 : 0;
            exceedingByBin[bins[row]] += changed[row] ? 1 : 0;
            rowsByBin[bins[row]]++;
        }
        falseDetections += firstToMeetRule(healthy) >= 0 ? 1 : 0;
        int detected = firstToMeetRule(changed);
        delayRows.add(detected < 0 ? NEVER : detected);
        delayTimes.add(detected < 0 ? NEVER : times[detected] - times[0]);
    }

    int trials() {
        return delayRows.size();
    }

    ChartResponse response(double limit, int[] after, boolean timed, @Nullable DriftResponse drift) {
        double trials = trials();
        double rows = trials * changed.length;
        long delay = median(delayRows);
        return new ChartResponse(
                limit,
                Arrays.stream(exceedingByRow).sum() / rows,
                falseAlarms / rows,
                detectedBy(changed.length),
                falseDetections / trials,
                delay == NEVER ? null : (int) delay,
                delay == NEVER || !timed ? null : Micros.duration(median(delayTimes)),
                Arrays.stream(after).mapToDouble(this::detectedBy).toArray(),
                Arrays.stream(after)
                        .mapToDouble(row -> exceedingByRow[row] / trials)
                        .toArray(),
                IntStream.range(0, rowsByBin.length)
                        .mapToDouble(bin -> (double) exceedingByBin[bin] / rowsByBin[bin])
                        .toArray(),
                drift);
    }

    /** The share of trials that met the rule in this tally or in another of the same trials. */
    double detectedHereOrIn(ResponseTally other) {
        long detected = IntStream.range(0, trials())
                .filter(trial -> Math.min(delayRows.get(trial), other.delayRows.get(trial)) < NEVER)
                .count();
        return (double) detected / trials();
    }

    private double detectedBy(int row) {
        return (double) delayRows.stream().filter(delay -> delay <= row).count() / trials();
    }

    private int firstToMeetRule(boolean[] exceeded) {
        int inWindow = 0;
        for (int row = 0; row < exceeded.length; row++) {
            inWindow += exceeded[row] ? 1 : 0;
            inWindow -= row >= rule.of() && exceeded[row - rule.of()] ? 1 : 0;
            if (inWindow >= rule.exceed()) {
                return row;
            }
        }
        return -1;
    }

    private static long median(List<Long> values) {
        return values.stream().sorted().toList().get((values.size() - 1) / 2);
    }
}
