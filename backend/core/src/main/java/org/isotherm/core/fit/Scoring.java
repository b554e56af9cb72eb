package org.isotherm.core.fit;

import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.function.BiConsumer;
import org.isotherm.core.model.BlockScores;
import org.isotherm.core.model.Model;
import org.isotherm.core.model.Scorer;
import org.isotherm.core.reference.LocalRunner;
import org.isotherm.core.reference.Partition;
import org.isotherm.core.reference.PassRunner;
import org.isotherm.core.reference.ReferenceRows;
import org.isotherm.core.reference.Slices;
import org.isotherm.core.reference.Tally;
import org.isotherm.core.regression.TermRegression;
import org.isotherm.core.report.Reference;
import org.isotherm.core.rows.Progress;
import org.isotherm.core.rows.RowBlock;
import org.isotherm.core.rows.RowRanges;
import org.isotherm.core.rows.RowSource;
import org.isotherm.core.rows.UnusableInputException;
import org.isotherm.core.sums.NodeSums;
import org.isotherm.core.surface.Surface;
import org.isotherm.core.terms.Terms;
import org.isotherm.core.tuning.Grid;

/** Scores the chosen rows of a table, in order. A lag is warmed up on the rows before and between them. */
public final class Scoring {
    /** Rows are scored in pieces of at most this many, so that a cancellation is soon heard. */
    private static final int PIECE_ROWS = 16_384;

    private Scoring() {}

    /** With {@code explained}, the scores carry expected values and contributions. */
    public static void score(
            Model model, RowSource source, RowRanges rows, boolean explained, Progress progress, Sink sink) {
        Scorer scorer = model.scorer();
        forEach(
                model,
                source,
                rows,
                progress,
                scorer,
                (firstRow, block) -> sink.accept(firstRow, block, scorer.score(block, explained)));
    }

    /**
     * Scores each reference row as if it had been left out (the paper's Phase I), and any other row as usual.
     *
     * @param reference the rows that the model was fitted on
     * @param rows the rows to score
     */
    public static void leaveOneOut(
            Model model,
            RowSource source,
            RowRanges reference,
            RowRanges rows,
            boolean explained,
            Progress progress,
            Sink sink) {
        ReferenceRows fitted = reference(model, source, reference);
        Tally tally = fitted.read(source, false, progress.part(0, 0.1), "Checking the reference rows", batch -> {});
        requireSameRows(model, new LocalRunner(source), tally);
        RowRanges used = fitted.ranges().within(tally.firstRow(), tally.lastRow() + 1);
        Scorer scorer = model.scorer();
        forEach(model, source, rows, progress.part(0.1, 1), scorer, (firstRow, block) -> {
            BitSet inPeriod = new BitSet();
            used.within(firstRow, firstRow + block.rows())
                    .ranges()
                    .forEach(range -> inPeriod.set((int) (range.from() - firstRow), (int) (range.to() - firstRow)));
            sink.accept(firstRow, block, scorer.scoreLeavingOut(block, explained, inPeriod::get));
        });
    }

    /**
     * Scores each reference row by a fit without its calibration block, as calibration does: with the same blocks and
     * folds, and on the same sample of very many rows. The model's limit need not be a calibrated one. Outliers and stuck rows are passed over. A row is
     * {@code extrapolated} if calibration would not judge it.
     *
     * @param rows those that the model was fitted on
     */
    public static void heldOut(Model model, RowSource source, RowRanges rows, Progress progress, HeldOutSink sink) {
        heldOut(model, source, rows, false, progress, sink);
    }

    /** The same; with {@code explained}, the scores carry expected values and contributions. */
    public static void heldOut(
            Model model, RowSource source, RowRanges rows, boolean explained, Progress progress, HeldOutSink sink) {
        ReferenceRows reference = reference(model, source, rows);
        PassRunner runner = new LocalRunner(source);
        Pilot pilot = Pilot.run(runner, reference.asMeasured(), progress.part(0, 0.2));
        requireSameRows(model, runner, pilot.survey().tally());
        Runnable checkpoint = () -> progress.report(0.2, "Fitting the folds");
        Terms terms = reference.terms();
        TermRegression regression =
                new TermRegression(model.settings(), terms == null ? null : terms.design(), pilot.sample(), checkpoint);
        Grid grid = FitProcedure.grid(runner, rows.within(0, source.rows()), model.settings(), Progress.NONE);
        FoldFits folds = new FoldFits(model.settings(), grid, pilot, regression);
        List<NodeSums> sums = runner.run(reference, folds.pass(), progress.part(0.2, 0.5), "Summing the folds")
                .value();
        FoldFits.Result fits = folds.withoutEachFold(sums, () -> progress.report(0.5, "Smoothing"));
        List<Model> models = fits.fits().stream()
                .map(fit ->
                        model.withSurface(fit.surface()).withParts(model.parts().withTerms(fit.terms())))
                .toList();
        Partition partition = folds.partition();
        List<Scorer> scorers = models.stream().map(Model::scorer).toList();
        Scorer lag = model.scorer();
        forEach(
                model,
                source,
                reference.sample(pilot.used()).ranges(),
                progress.part(0.5, 1),
                lag,
                (firstRow, block) -> {
                    for (int from = 0, to = 0; from < block.rows(); from = to) {
                        int fold = partition.groupOf(firstRow + from);
                        while (to < block.rows() && partition.groupOf(firstRow + to) == fold) {
                            to++;
                        }
                        RowBlock run = new Slices.Slice(firstRow, block, from, to, true).rows();
                        scorers.get(fold).restore(lag.state());
                        BlockScores scores = scorers.get(fold).score(run, explained);
                        if (fits.apart()) {
                            flagOnlyBeyondRange(fits.fits().get(fold).surface(), scores);
                        }
                        sink.accept(models.get(fold), firstRow + from, run, scores);
                        lag.warmUp(run);
                    }
                });
    }

    /** Takes the scores of consecutive rows, on the calling thread. It must copy what it wants to keep of them. */
    @FunctionalInterface
    public interface Sink {
        /** {@code block} has the columns {@link Model#channels()}, and times if the table has them. */
        void accept(long firstRow, RowBlock block, BlockScores scores);
    }

    /** A {@link Sink} that is also told which fit scored the rows. */
    @FunctionalInterface
    public interface HeldOutSink {
        /** {@code fold} has the whole model's description and limits, and cannot be written to a file. */
        void accept(Model fold, long firstRow, RowBlock block, BlockScores scores);
    }

    /** Where nearly all held-out rows lie in their fold's gaps, {@link OutOfFold} judges those too. */
    private static void flagOnlyBeyondRange(Surface fold, BlockScores scores) {
        double[] z = new double[scores.at().length];
        for (int row = 0; row < scores.rows(); row++) {
            for (int c = 0; c < z.length; c++) {
                z[c] = scores.at()[c][row];
            }
            scores.extrapolated()[row] &= !fold.frame().holds(z, z);
        }
    }

    private static void forEach(
            Model model,
            RowSource source,
            RowRanges rows,
            Progress progress,
            Scorer lag,
            BiConsumer<Long, RowBlock> action) {
        Fitter.requireChannels(source, model.settings());
        RowRanges existing = rows.within(0, source.rows());
        double total = (double) existing.count();
        long[] done = {0};
        Progress byRows = (fraction, stage) -> progress.report(done[0] / total, stage);
        Slices.forEach(source, existing, Slices.Request.of(model.settings(), true), byRows, "Scoring", slice -> {
            if (!slice.chosen()) {
                lag.warmUp(slice.rows());
                return;
            }
            int piece = Math.max(
                    256,
                    PIECE_ROWS
                            / model.settings().confounders().size()
                            / (1 + model.outputs().size() / 16));
            for (int from = slice.from(); from < slice.to(); from += piece) {
                byRows.report(0, "Scoring");
                int to = Math.min(slice.to(), from + piece);
                action.accept(
                        slice.blockStart() + from,
                        new Slices.Slice(slice.blockStart(), slice.block(), from, to, true).rows());
                done[0] += to - from;
            }
        });
    }

    private static ReferenceRows reference(Model model, RowSource source, RowRanges rows) {
        Fitter.requireChannels(source, model.settings());
        return ReferenceRows.of(
                        model.fittedRows(rows.within(0, source.rows())),
                        model.settings(),
                        model.description().reference().plausible())
                .withTerms(model.parts().terms());
    }

    private static void requireSameRows(Model model, PassRunner runner, Tally tally) {
        Reference fitted = model.description().reference();
        String differences = null;
        if (tally.used() != fitted.rowsUsed()) {
            differences = "It was fitted on " + fitted.rowsUsed() + " rows, and these are " + tally.used() + ".";
        } else if (!Objects.equals(fitted.start(), runner.timeOf(tally.firstRow()))
                || !Objects.equals(fitted.end(), runner.timeOf(tally.lastRow()))) {
            differences = "It was fitted on the rows from " + fitted.start() + " to " + fitted.end()
                    + ", and these have other times.";
        }
        if (differences != null) {
            throw new UnusableInputException("Only a model's own reference rows can be left out of it. " + differences
                    + " If rows have been added to the period since, fit the model again.");
        }
    }
}
