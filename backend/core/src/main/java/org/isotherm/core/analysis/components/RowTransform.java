package org.isotherm.core.analysis.components;

import java.util.Arrays;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.isotherm.core.analysis.Sensitivity;
import org.isotherm.core.analysis.Transform;
import org.isotherm.core.analysis.common.Arithmetic;
import org.isotherm.core.analysis.common.Options;
import org.isotherm.core.model.BlockScores;
import org.isotherm.core.model.Model;
import org.isotherm.core.model.PrincipalComponents;
import org.isotherm.core.model.Whitening;
import org.isotherm.core.rows.RowBlock;
import org.isotherm.core.rows.UnusableInputException;

/** A {@link Transform} that has been checked against a model, and is applied to one row at a time by one thread. */
public final class RowTransform {
    private final Model model;
    private final boolean scores;
    private final boolean conditional;
    /** Whether the values lie around each row's own mean, which includes its terms. */
    private final boolean aroundOwnMean;
    /** From a row's point and outputs to its values. */
    private final BiFunction<double[], double[], double[]> map;

    public RowTransform(Model model, Transform transform) {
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

    public boolean givesScores() {
        return scores;
    }

    /** The values of outputs from which the model's terms have been taken. */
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

    /** The values of a scored row. */
    public double[] apply(RowBlock block, BlockScores scored, int row) {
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

    private record Scored(PrincipalComponents components, double[] outputs) {
        double[] scores() {
            return components.scores(outputs);
        }
    }
}
