package org.isotherm.core.fit;

import java.util.Arrays;
import java.util.List;
import java.util.function.LongPredicate;
import java.util.stream.IntStream;
import org.isotherm.core.numeric.Vectors;
import org.isotherm.core.reference.Blocks;
import org.isotherm.core.reference.Pass;
import org.isotherm.core.reference.PassRunner;
import org.isotherm.core.reference.ReferenceRows;
import org.isotherm.core.reference.RowBatch;
import org.isotherm.core.reference.SamplePass;
import org.isotherm.core.reference.Survey;
import org.isotherm.core.reference.Tally;
import org.isotherm.core.rows.Micros;
import org.isotherm.core.rows.Progress;
import org.isotherm.core.screening.Repeats;
import org.isotherm.core.screening.Screening;
import org.isotherm.core.settings.FitSettings;
import org.isotherm.core.settings.LimitSettings;
import org.isotherm.core.surface.DayWeights;

/**
 * What the first pass learns of the reference rows.
 *
 * @param sample bounded and evenly spread, with the terms' columns, and the outputs as they were measured
 * @param repeats each output's runs of equal values
 */
record Pilot(Survey survey, RowBatch sample, List<Repeats> repeats, boolean timed) {
    private static final int MOST_ROWS = 32_768;
    private static final int FEWEST_ROWS = 4096;
    private static final int MOST_OUTPUT_VALUES = 640_000;
    private static final int MOST_TERM_VALUES = 4_000_000;

    /** A period of fewer days is cut into this many equal parts, which then stand for days. */
    private static final int FEWEST_DAYS = 10;

    private static final int PARTS_OF_A_SHORT_PERIOD = 20;
    private static final int PARTS_WITHOUT_TIMES = 50;

    /** The pass, whose result {@link #of(ReferenceRows, boolean, Pass.Pair, Tally)} takes. */
    static Pass<Pass.Pair<List<Blocks>, Pass.Pair<SamplePass.Sample, List<Repeats>>>> pass(
            ReferenceRows rows, boolean timed) {
        int p = rows.settings().outputs().size();
        int fitting = Math.min(MOST_OUTPUT_VALUES / p, MOST_TERM_VALUES / Math.max(1, rows.termColumns()));
        // For the paper's plain fit the sample only gives warnings and trends.
        FitSettings settings = rows.settings();
        boolean plain = settings.limit().method() == LimitSettings.Method.CHI_SQUARE
                && !settings.safeguarded()
                && !settings.hasTerms();
        // Where nearly all rows are passed over anyway, they resemble their neighbours, and half as many do.
        int most = rows.ranges().count() > 16L * MOST_ROWS ? MOST_ROWS / 2 : MOST_ROWS;
        int capacity = plain ? FEWEST_ROWS : Math.max(FEWEST_ROWS, Math.min(most, fitting));
        return Survey.pass(rows.settings(), timed)
                .and(new SamplePass(rows, capacity, SamplePass.SCATTERED, true).and(Repeats.pass(p)));
    }

    static Pilot of(
            ReferenceRows rows,
            boolean timed,
            Pass.Pair<List<Blocks>, Pass.Pair<SamplePass.Sample, List<Repeats>>> result,
            Tally tally) {
        return new Pilot(
                Survey.of(rows.settings(), timed, result.first(), tally),
                result.second().first().rows(),
                result.second().second(),
                timed);
    }

    /** Takes the pass alone. */
    static Pilot run(PassRunner runner, ReferenceRows rows, Progress progress) {
        var result = runner.run(rows, pass(rows, runner.timed()), progress, "Surveying the rows");
        return of(rows, runner.timed(), result.value(), result.tally());
    }

    long used() {
        return survey.tally().used();
    }

    Screening stuck() {
        return Screening.stuck(repeats, used(), sample);
    }

    /** The time from the sample's first row to its last, in microseconds; 0 without times. */
    long period() {
        return sample.time(sample.size() - 1) - sample.time(0);
    }

    /** Where each day's rows lie, among those whose numbers pass a test. */
    DayWeights days(LongPredicate rows) {
        int[] kept = IntStream.range(0, sample.size())
                .filter(i -> rows.test(sample.row(i)))
                .toArray();
        boolean byDay = period() >= FEWEST_DAYS * Micros.DAY;
        long parts = timed ? PARTS_OF_A_SHORT_PERIOD : PARTS_WITHOUT_TIMES;
        return DayWeights.of(
                Arrays.stream(kept)
                        .mapToLong(i -> byDay ? Math.floorDiv(sample.time(i), Micros.DAY) : i * parts / sample.size())
                        .toArray(),
                Arrays.stream(sample.confounders())
                        .map(z -> Vectors.select(z, kept))
                        .toArray(double[][]::new),
                kept.length);
    }
}
