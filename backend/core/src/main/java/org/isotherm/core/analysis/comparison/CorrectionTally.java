package org.isotherm.core.analysis.comparison;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.isotherm.core.analysis.Comparison.AlarmShare;
import org.isotherm.core.analysis.Comparison.CorrectedChart;
import org.isotherm.core.analysis.Comparison.Correction;
import org.isotherm.core.analysis.Comparison.SplitAlarms;
import org.isotherm.core.analysis.Period;
import org.isotherm.core.analysis.common.Arithmetic;
import org.isotherm.core.analysis.common.Axis;
import org.isotherm.core.fit.Scoring;
import org.isotherm.core.model.BlockScores;
import org.isotherm.core.model.Model;
import org.isotherm.core.numeric.ChiSquare;
import org.isotherm.core.report.Range;
import org.isotherm.core.rows.Progress;
import org.isotherm.core.rows.RowBlock;
import org.jspecify.annotations.Nullable;

/** Scores both periods with one correction, and counts what its chart shows. */
final class CorrectionTally {
    private final Correction correction;
    private final Model model;
    private final ComparisonFrame frame;
    private final Axis bins;
    private final double split;
    private final double[] chiSquareLimits;
    private final DistanceTally overTime;
    private final DistanceTally againstConfounder;
    private final double[] points;
    private final Counts heldOut = new Counts();
    private final Counts later = new Counts();
    private long laterExtrapolated;

    CorrectionTally(Correction correction, Model model, ComparisonFrame frame, Axis bins, double split) {
        this.correction = correction;
        this.model = model;
        this.frame = frame;
        this.bins = bins;
        this.split = split;
        double rate = model.description().limit().falseAlarmRate();
        chiSquareLimits = IntStream.rangeClosed(1, model.outputs().size())
                .mapToDouble(dof -> ChiSquare.limit(dof, rate))
                .toArray();
        overTime = new DistanceTally(frame.bucketCount());
        againstConfounder = new DistanceTally(bins.steps());
        points = new double[frame.pointCount()];
        Arrays.fill(points, Double.NaN);
    }

    void score(Period reference, Period laterPeriod, Progress progress) {
        Scoring.heldOut(
                model,
                reference.source(),
                reference.rows(),
                progress.part(0, 0.7),
                (fold, firstRow, block, scores) -> add(firstRow, block, scores, true));
        if (laterPeriod.rows().count() > 0) {
            Scoring.score(
                    model,
                    laterPeriod.source(),
                    laterPeriod.rows(),
                    false,
                    progress.part(0.7, 1),
                    (firstRow, block, scores) -> add(firstRow, block, scores, false));
        }
    }

    CorrectedChart chart() {
        return new CorrectedChart(
                correction,
                model.settings().mean(),
                model.settings().covariance(),
                model.description().limit().value(),
                chiSquareLimits[chiSquareLimits.length - 1],
                Objects.requireNonNull(model.description().report().heldOut()).logLikelihood(),
                heldOut.of(heldOut.alarms),
                heldOut.of(heldOut.chiSquareAlarms),
                laterOrNull(later.alarms),
                laterOrNull(later.chiSquareAlarms),
                laterExtrapolated,
                overTime.of(frame.filledBuckets()),
                againstConfounder.of(IntStream.range(0, bins.steps()).toArray()),
                Arrays.stream(frame.filledPoints()).mapToDouble(i -> points[i]).toArray());
    }

    private @Nullable SplitAlarms laterOrNull(long[] alarms) {
        return later.rows[0] + later.rows[1] == 0 ? null : later.of(alarms);
    }

    private void add(long firstRow, RowBlock block, BlockScores scores, boolean reference) {
        List<Range> plausible = model.description().reference().plausible();
        for (int row = 0; row < block.rows(); row++) {
            int dof = scores.dof()[row];
            double z = scores.at()[0][row];
            if (dof == 0 || (reference && !Arithmetic.within(plausible, scores, row))) {
                continue;
            }
            double d2 = scores.d2()[row];
            boolean alarm = d2 > model.limit(dof);
            if (correction == Correction.FULL) {
                frame.place(firstRow, block, row, reference, z);
            }
            long position = frame.position(firstRow + row, reference);
            overTime.add(frame.bucketOf(position), d2, alarm);
            if (frame.pointOf(position) >= 0) {
                points[frame.pointOf(position)] = d2;
            }
            boolean extrapolated = scores.extrapolated()[row];
            if (reference) {
                againstConfounder.add(bins.binOf(z), d2, alarm);
            } else if (extrapolated) {
                laterExtrapolated++;
            }
            if (!reference || !extrapolated) {
                (reference ? heldOut : later).add(z < split ? 0 : 1, alarm, d2 > chiSquareLimits[dof - 1]);
            }
        }
    }

    /** Each array counts below the split, and then at or above it. */
    private static final class Counts {
        private final long[] rows = new long[2];
        private final long[] alarms = new long[2];
        private final long[] chiSquareAlarms = new long[2];

        void add(int side, boolean alarm, boolean chiSquareAlarm) {
            rows[side]++;
            alarms[side] += alarm ? 1 : 0;
            chiSquareAlarms[side] += chiSquareAlarm ? 1 : 0;
        }

        SplitAlarms of(long[] counted) {
            return new SplitAlarms(
                    share(rows[0] + rows[1], counted[0] + counted[1]),
                    share(rows[0], counted[0]),
                    share(rows[1], counted[1]));
        }

        private static AlarmShare share(long rows, long alarms) {
            return new AlarmShare(rows, alarms, (double) alarms / rows);
        }
    }
}
