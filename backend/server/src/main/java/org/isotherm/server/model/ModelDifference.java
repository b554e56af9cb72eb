package org.isotherm.server.model;

import io.swagger.v3.oas.annotations.media.Schema;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.isotherm.core.model.Model;
import org.isotherm.core.report.Limit;
import org.isotherm.core.report.Reference;
import org.isotherm.core.report.Report;
import org.isotherm.core.report.Verdict;
import org.isotherm.core.settings.Confounder;
import org.isotherm.core.settings.Covariate;
import org.isotherm.core.settings.FitSettings;
import org.isotherm.server.memory.Work;
import org.isotherm.server.web.StoredJson;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * Two models side by side.
 *
 * @param settings those that differ, by their names in a fit request
 * @param outputs the outputs that both have, on which the points compare them
 * @param points along the first confounder, where both models have reference data
 * @param largest the point with the greatest divergence
 * @param incomparable why there are no points, if there are none
 */
record ModelDifference(
        ComparedModel first,
        ComparedModel second,
        List<SettingDifference> settings,
        List<String> outputs,
        List<PointDifference> points,
        @Nullable PointDifference largest,
        @Nullable String incomparable) {

    record ComparedModel(
            String id,
            String name,
            int version,
            Limit limit,
            Reference reference,
            Report.@Nullable HeldOut heldOut,
            Report.@Nullable Forward forward,
            List<RatedWarning> warnings,
            Verdict verdict) {
        static ComparedModel of(StoredModel stored) {
            var model = stored.model().description();
            return new ComparedModel(
                    stored.id(),
                    stored.name(),
                    stored.version(),
                    model.limit(),
                    model.reference(),
                    model.report().heldOut(),
                    model.report().forward(),
                    RatedWarning.of(model),
                    Verdict.of(model));
        }
    }

    record SettingDifference(
            String setting,

            @Schema(types = {"string", "number", "boolean", "array", "object"}) @Nullable
            Object first,

            @Schema(types = {"string", "number", "boolean", "array", "object"}) @Nullable
            Object second) {}

    static ModelDifference of(StoredModel first, StoredModel second) {
        Model a = first.model();
        Model b = second.model();
        List<String> outputs =
                a.outputs().stream().filter(b.outputs()::contains).toList();
        String incomparable = outputs.isEmpty() ? "The models have no output in common." : obstacle(a, b);
        List<PointDifference> points = incomparable == null ? along(first, second, outputs) : List.of();
        return new ModelDifference(
                ComparedModel.of(first),
                ComparedModel.of(second),
                differing(settings(a), settings(b)),
                outputs,
                points,
                points.stream()
                        .max(Comparator.comparingDouble(PointDifference::divergence))
                        .orElse(null),
                incomparable == null && points.isEmpty()
                        ? "The models' reference ranges do not overlap."
                        : incomparable);
    }

    /** With several confounders, each value of the first stands for the point at which the models differ most. */
    private static List<PointDifference> along(StoredModel first, StoredModel second, List<String> outputs) {
        Map<Double, PointDifference> points = new LinkedHashMap<>();
        List<double[]> grid = Points.grid(null, null, null, first.model());
        Work.reserveUpTo(first.model().growthBy(grid.size()) + second.model().growthBy(grid.size()));
        for (double[] at : grid) {
            EstimateView a = EstimateView.of(first, outputs, at, false);
            EstimateView b = EstimateView.of(second, outputs, at, false);
            if (!a.extrapolated() && !b.extrapolated()) {
                points.merge(at[0], PointDifference.of(a, b), (x, y) -> x.divergence() >= y.divergence() ? x : y);
            }
        }
        return List.copyOf(points.values());
    }

    private static @Nullable String obstacle(Model a, Model b) {
        if (!confounders(a).equals(confounders(b))) {
            return "The models have different confounders.";
        }
        return terms(a.settings()).equals(terms(b.settings()))
                ? null
                : "The models differ in their covariates, season or trend, so their means along the confounder stand"
                        + " for different things.";
    }

    private static List<Object> terms(FitSettings settings) {
        return List.of(
                settings.covariates().stream().map(Covariate::channel).sorted().toList(),
                settings.season(),
                settings.trend());
    }

    private static List<String> confounders(Model model) {
        return model.settings().confounders().stream().map(Confounder::channel).toList();
    }

    private static Map<String, JsonNode> settings(Model model) {
        Map<String, JsonNode> flat = new LinkedHashMap<>();
        StoredJson.read(StoredJson.write(model.settings()), JsonNode.class).forEachEntry((name, value) -> {
            if (value.isObject()) {
                value.forEachEntry((part, inner) -> flat.put(name + "." + part, inner));
            } else {
                flat.put(name, value);
            }
        });
        return flat;
    }

    private static List<SettingDifference> differing(Map<String, JsonNode> a, Map<String, JsonNode> b) {
        return Stream.concat(a.keySet().stream(), b.keySet().stream())
                .distinct()
                .filter(name -> !Objects.equals(a.get(name), b.get(name)))
                .map(name -> new SettingDifference(name, a.get(name), b.get(name)))
                .toList();
    }
}
