package org.isotherm.core.analysis;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.isotherm.core.fit.Scoring;
import org.isotherm.core.model.BlockScores;
import org.isotherm.core.model.Model;
import org.isotherm.core.model.PrincipalComponents;
import org.isotherm.core.model.Whitening;
import org.isotherm.core.rows.Progress;
import org.isotherm.core.rows.RowBlock;
import org.isotherm.core.rows.RowRanges;
import org.isotherm.core.rows.RowSource;
import org.isotherm.core.rows.UnusableInputException;

/**
 * Turns rows into scores, normalised outputs or reconstructions. A row that the model cannot score has no values, and a
 * missing output stays missing. It belongs to one thread.
 */
public final class Transformer {
    private static final int ROWS_BETWEEN_REPORTS = 256;

    private final Model model;
    private final boolean scores;
    private final boolean conditional;
    /** Whether the values lie around each row's own mean, which includes its terms. */
    private final boolean aroundOwnMean;
    /** From a row's point and outputs to its values. */
    private final BiFunction<double[], double[], double[]> map;

    private Transformer(Model model, Transform transform) {
        this.model = model;
        Transform.Type type = Objects.requireNonNullElse(transform.type(), Transform.Type.SCORES);
        scores = type == Transform.Type.SCORES;
        conditional = transform.pca() != Transform.Pca.ORDINARY;
        aroundOwnMean = conditional && type == Transform.Type.RECONSTRUCTION && transform.at() == null;
        boolean normalised = type == Transform.Type.NORMALISED;
        refuseIf(
                transform.dropped() != null && type != Transform.Type.RECONSTRUCTION,
                "'dropped' is only for a reconstruction.");
        refuseIf(
                normalised && (transform.pca() != null || transform.standardize() != null),
                "Normalised outputs use no components: leave out 'pca' and 'standardize'.");
        refuseIf(
                normalised && transform.at() == null,
                "Normalised outputs need 'at', the confounders' values to normalise to.");
        refuseIf(
                transform.at() != null && (scores || !conditional),
                "'at' is only for normalised outputs and conditional reconstructions.");
        map = switch (type) {
            case SCORES -> components(transform).andThen(Scored::scores);
            case NORMALISED -> normalising(transform);
            case RECONSTRUCTION -> reconstructing(transform);
        };
    }

    /** Refuses options that do not fit the model or each other. */
    public static Transformer of(Model model, Transform transform) {
        return new Transformer(model, transform);
    }

    /** Whether the values have the outputs' names and units. */
    public boolean keepsUnits() {
        return !scores;
    }

    /** The names of the values. */
    public List<String> columns() {
        return scores
                ? IntStream.rangeClosed(1, model.outputs().size())
                        .mapToObj(k -> "PC" + k)
                        .toList()
                : model.outputs();
    }

    /**
     * Transforms one row whose confounders, after any lag, are {@code at}. A model's covariates, season and trend are
     * taken to be at their reference average; a row that was scored brings its own to the other methods.
     */
    public double[] apply(double[] at, double[] outputs) {
        boolean unscored = Arrays.stream(outputs).allMatch(Double::isNaN)
                || (conditional && Arrays.stream(at).anyMatch(Double::isNaN));
        double[] values = unscored ? new double[outputs.length] : map.apply(at, outputs);
        for (int j = 0; j < values.length; j++) {
            if (unscored || (!scores && Double.isNaN(outputs[j]))) {
                values[j] = Double.NaN;
            }
        }
        return values;
    }

    /** Transforms the chosen rows of a table, in order. */
    public void apply(RowSource source, RowRanges rows, Progress progress, Sink sink) {
        double total = rows.count();
        long[] done = {0};
        Scoring.score(model, source, rows, false, Progress.NONE, (firstRow, block, scored) -> {
            Progress part = progress.part(done[0] / total, (done[0] + block.rows()) / total);
            sink.accept(firstRow, block, apply(block, scored, part));
            done[0] += block.rows();
        });
    }

    /** Transforms a block with the columns {@link Model#channels()}, at the points where it was scored. */
    public RowBlock apply(RowBlock block, BlockScores scored, Progress progress) {
        int outputs = model.outputs().size();
        double[][] columns = new double[outputs][block.rows()];
        for (int row = 0; row < block.rows(); row++) {
            if (row % ROWS_BETWEEN_REPORTS == 0) {
                progress.report((double) row / block.rows(), "Transforming rows");
            }
            double[] values = apply(block, scored, row);
            for (int j = 0; j < outputs; j++) {
                columns[j][row] = values[j];
            }
        }
        return new RowBlock(block.rows(), block.times(), columns);
    }

    double[] apply(RowBlock block, BlockScores scored, int row) {
        double[] values = apply(Arithmetic.rowOf(scored.at(), scored.at().length, row), scored.adjusted(block, row));
        for (int j = 0; aroundOwnMean && j < scored.terms().length; j++) {
            values[j] += scored.terms()[j][row];
        }
        return values;
    }

    private BiFunction<double[], double[], Scored> components(Transform transform) {
        boolean standardize = Boolean.TRUE.equals(transform.standardize());
        Function<double[], PrincipalComponents> at;
        if (conditional) {
            at = new PointCache<>(model, point -> model.components(standardize, point));
            // Eigenvalues that span too much are refused now, while a caller can still be told why.
            PrincipalComponents unused = at.apply(Sensitivity.pointsAlong(model, 3, null)[1]);
        } else {
            PrincipalComponents ordinary = model.ordinaryComponents(standardize);
            at = point -> ordinary;
        }
        return (point, outputs) -> new Scored(at.apply(point), outputs);
    }

    private BiFunction<double[], double[], double[]> normalising(Transform transform) {
        Whitening target = model.whitening(target(transform));
        PointCache<Whitening> whitenings = new PointCache<>(model, model::whitening);
        return (point, outputs) -> whitenings.apply(point).normalise(outputs, target);
    }

    private BiFunction<double[], double[], double[]> reconstructing(Transform transform) {
        int dropped = Options.whole(
                "dropped", transform.dropped(), 1, 0, model.outputs().size());
        double[] around = transform.at() == null
                ? null
                : model.estimate(target(transform)).mean();
        return components(transform).andThen(row -> {
            double[] values = row.components().reconstruct(row.outputs(), dropped);
            if (around != null) {
                Arrays.setAll(values, j -> values[j] - row.components().mean()[j] + around[j]);
            }
            return values;
        });
    }

    private double[] target(Transform transform) {
        return Options.point(
                "at",
                Objects.requireNonNull(transform.at()),
                model.settings().confounders().size());
    }

    private static void refuseIf(boolean wrong, String message) {
        if (wrong) {
            throw new UnusableInputException(message);
        }
    }

    /** Takes consecutive rows, on the calling thread. */
    @FunctionalInterface
    public interface Sink {
        /** {@code original} has the columns {@link Model#channels()}, and {@code values} has {@link #columns()}. */
        void accept(long firstRow, RowBlock original, RowBlock values);
    }

    private record Scored(PrincipalComponents components, double[] outputs) {
        double[] scores() {
            return components.scores(outputs);
        }
    }
}
