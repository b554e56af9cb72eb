package org.isotherm.core.analysis.components;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.isotherm.core.analysis.PcaDiagnostics;
import org.isotherm.core.analysis.PcaDiagnostics.CountedBin;
import org.isotherm.core.analysis.ScoreCheck;
import org.isotherm.core.analysis.Transform;
import org.isotherm.core.analysis.common.Arithmetic;
import org.isotherm.core.analysis.common.Axis;
import org.isotherm.core.analysis.common.Options;
import org.isotherm.core.analysis.common.Thinning;
import org.isotherm.core.fit.Scoring;
import org.isotherm.core.model.BlockScores;
import org.isotherm.core.model.Model;
import org.isotherm.core.report.Range;
import org.isotherm.core.rows.Progress;
import org.isotherm.core.rows.RowBlock;
import org.isotherm.core.rows.UnusableInputException;

/** Takes scored rows, and gathers the {@link PcaDiagnostics} that a {@link ScoreCheck} asks for. */
public final class ScoreDiagnostics implements Scoring.Sink {
    private static final int MOST_COMPONENTS = 12;
    private static final int PLOTTED_ROWS = 1500;

    private final Model model;
    private final long total;
    private final Progress progress;
    private final int along;
    private final Axis axis;
    private final RowTransform ordinaryScores;
    private final RowTransform conditionalScores;
    private final ScoreMoments ordinary;
    private final ScoreMoments conditional;
    private final Thinning read;
    private final Thinning plotted;
    private final DoubleStream.Builder at = DoubleStream.builder();
    private long position;
    private long taken;

    public ScoreDiagnostics(ScoreCheck options, Model model, long total, Progress progress) {
        this.model = model;
        this.total = total;
        this.progress = progress;
        int outputs = model.outputs().size();
        int components = Math.min(outputs, Options.whole("components", options.components(), 4, 1, MOST_COMPONENTS));
        along = Options.along(model, options.along());
        axis = Axis.of(model, along, Options.whole("bins", options.bins(), 30, 1, 200));
        ordinaryScores =
                new RowTransform(model, new Transform(null, Transform.Pca.ORDINARY, options.standardize(), null, null));
        conditionalScores = new RowTransform(model, new Transform(null, null, options.standardize(), null, null));
        ordinary = new ScoreMoments(components, axis.steps());
        conditional = new ScoreMoments(components, axis.steps());
        read = Thinning.of(total, Thinning.decompositions(outputs));
        plotted = Thinning.of(total / read.stride(), PLOTTED_ROWS);
    }

    @Override
    public void accept(long firstRow, RowBlock block, BlockScores scores) {
        int outputs = model.outputs().size();
        List<Range> plausible = model.description().reference().plausible();
        for (int row = 0; row < block.rows(); row++, position++) {
            if (!read.keeps(position)) {
                continue;
            }
            progress.report((double) position / total, "Computing scores");
            if (scores.dof()[row] == outputs && Arithmetic.within(plausible, scores, row)) {
                add(block, scores, row);
            }
        }
    }

    private void add(RowBlock block, BlockScores scores, int row) {
        double z = scores.at()[along][row];
        boolean plot = plotted.keeps(taken++);
        int bin = axis.binOf(z);
        ordinary.add(bin, ordinaryScores.apply(block, scores, row), plot);
        conditional.add(bin, conditionalScores.apply(block, scores, row), plot);
        if (plot) {
            at.add(z);
        }
    }

    public PcaDiagnostics result() {
        if (taken == 0) {
            throw new UnusableInputException("No chosen row has every output and a plausible confounder.");
        }
        return new PcaDiagnostics(
                model.settings().confounders().get(along).channel(),
                total,
                Arrays.stream(ordinary.rows()).sum(),
                IntStream.range(0, axis.steps())
                        .mapToObj(bin -> new CountedBin(axis.edge(bin), axis.edge(bin + 1), ordinary.rows()[bin]))
                        .toList(),
                ScoreMoments.HISTOGRAM.edges(),
                at.build().toArray(),
                ordinary.summary(),
                conditional.summary());
    }
}
