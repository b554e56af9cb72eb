package org.isotherm.server.model;

import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.Parameter;
import io.swagger.v3.oas.annotations.enums.ParameterIn;
import io.swagger.v3.oas.annotations.media.ArraySchema;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.tags.Tag;
import jakarta.servlet.http.HttpServletRequest;
import java.util.List;
import org.isotherm.core.model.Estimate;
import org.isotherm.core.model.PrincipalComponents;
import org.isotherm.core.report.Effects;
import org.isotherm.server.access.Permission;
import org.isotherm.server.access.Requires;
import org.isotherm.server.access.Scope;
import org.isotherm.server.memory.Footprint;
import org.isotherm.server.memory.Work;
import org.isotherm.server.web.ApiException;
import org.jspecify.annotations.Nullable;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

/** What a model says at a value of its confounders, or over a range of them. */
@RestController
@RequestMapping("/api/v1/models/{ref}")
@Tag(name = "Models")
class EstimateController {
    private static final String POINT = "A number for each confounder, separated by commas";
    private static final long MOST_ENTRIES = 4_000_000;

    private final Models models;

    EstimateController(Models models) {
        this.models = models;
    }

    record Surface(String model, List<EstimateView> points) {}

    /** {@code ordinary} ignores the confounders. */
    record ConditionalComponents(
            String model,
            double[] at,
            List<String> outputs,
            double[] eigenvalues,
            double[][] components,
            double[] mean,
            double[] scales,
            boolean extrapolated,
            boolean repaired,
            OrdinaryComponents ordinary) {}

    record OrdinaryComponents(double[] eigenvalues, double[][] components, double[] mean) {}

    @GetMapping("/covariance")
    @Requires(Permission.READ)
    @Operation(summary = "Get the mean, covariance and correlation at a point; `raw` gives them before any repair")
    @Parameter(
            name = OutputChoice.NAME,
            in = ParameterIn.QUERY,
            description = OutputChoice.DESCRIPTION,
            array = @ArraySchema(schema = @Schema(type = "string")))
    EstimateView getCovariance(
            @PathVariable String ref,
            @RequestParam @Parameter(description = POINT) String at,
            @RequestParam(defaultValue = "false") boolean raw,
            HttpServletRequest request,
            Scope scope) {
        StoredModel stored = models.resolve(scope, ref);
        return EstimateView.of(stored, OutputChoice.of(request, stored), Points.parse("at", at, stored.model()), raw);
    }

    @GetMapping("/surface")
    @Requires(Permission.READ)
    @Operation(
            summary = "Get the same over a range, both ends included",
            description = "By default the reference range. With several confounders the points form a grid in which the"
                    + " last varies fastest; equal ends hold one fixed.")
    @Parameter(
            name = OutputChoice.NAME,
            in = ParameterIn.QUERY,
            description = OutputChoice.DESCRIPTION,
            array = @ArraySchema(schema = @Schema(type = "string")))
    Surface getSurface(
            @PathVariable String ref,
            @RequestParam(required = false) @Parameter(description = POINT) @Nullable String from,
            @RequestParam(required = false) @Parameter(description = POINT) @Nullable String to,
            @RequestParam(required = false) @Parameter(description = POINT) @Nullable String step,
            @RequestParam(defaultValue = "false") boolean raw,
            HttpServletRequest request,
            Scope scope) {
        StoredModel stored = models.resolve(scope, ref);
        List<String> outputs = OutputChoice.of(request, stored);
        List<double[]> points = Points.grid(from, to, step, stored.model());
        if ((long) points.size() * outputs.size() * outputs.size() > MOST_ENTRIES) {
            throw ApiException.unusable(points.size() + " points of " + outputs.size() + " outputs are more than "
                    + MOST_ENTRIES + " covariances. Choose a larger 'step', or fewer 'outputs'.");
        }
        long matrices = 2L * outputs.size() * Double.BYTES * (outputs.size() + 4L);
        Work.reserveUpTo(points.size() * (matrices + Footprint.objects(4))
                + stored.model().growthBy(points.size()));
        return new Surface(
                stored.id(),
                points.stream()
                        .map(at -> EstimateView.of(stored, outputs, at, raw))
                        .toList());
    }

    @GetMapping("/pca")
    @Requires(Permission.READ)
    @Operation(summary = "Get the principal components at a point, a component to a row, beside the ordinary ones")
    ConditionalComponents getComponents(
            @PathVariable String ref,
            @RequestParam @Parameter(description = POINT) String at,
            @RequestParam(defaultValue = "false") boolean standardize,
            Scope scope) {
        StoredModel stored = models.resolve(scope, ref);
        double[] point = Points.parse("at", at, stored.model());
        Estimate estimate = stored.model().estimate(point);
        PrincipalComponents conditional = stored.model().components(standardize, point);
        PrincipalComponents ordinary = stored.model().ordinaryComponents(standardize);
        return new ConditionalComponents(
                stored.id(),
                point,
                stored.model().outputs(),
                conditional.eigenvalues(),
                conditional.components(),
                conditional.mean(),
                conditional.scales(),
                estimate.extrapolated(),
                estimate.repaired(),
                new OrdinaryComponents(ordinary.eigenvalues(), ordinary.components(), ordinary.mean()));
    }

    @GetMapping("/effects")
    @Requires(Permission.READ)
    @Operation(
            summary = "Get what each confounder, covariate, the season and the trend add to each output",
            description = "Every effect is in the output's unit, with the others held fixed.")
    Effects getEffects(@PathVariable String ref, Scope scope) {
        return models.resolve(scope, ref).model().effects();
    }

    @GetMapping("/compare")
    @Requires(Permission.READ)
    @Operation(summary = "Compare a model with another: settings, false-alarm rates, and where they differ most")
    ModelDifference compareModels(@PathVariable String ref, @RequestParam String with, Scope scope) {
        return ModelDifference.of(models.resolve(scope, ref), models.resolve(scope, with));
    }
}
