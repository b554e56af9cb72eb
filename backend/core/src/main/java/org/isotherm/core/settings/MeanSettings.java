package org.isotherm.core.settings;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How the mean follows the confounder. A fitted model lists its values per output.
 *
 * @param bandwidth one for all outputs ({@code local-linear} and {@code kernel})
 * @param bandwidths one for each output
 * @param breakpoint one for all outputs ({@code bilinear})
 * @param breakpoints one for each output
 * @param penalties the weight of the roughness penalty per row, for each output ({@code spline})
 */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record MeanSettings(
        Method method,
        @Nullable Bandwidth bandwidth,
        @Nullable List<Bandwidth> bandwidths,
        @Nullable Double breakpoint,
        @Nullable List<Double> breakpoints,
        @Nullable List<Double> penalties)
        implements Serializable {

    public MeanSettings(
            @Nullable Method method,
            @Nullable Bandwidth bandwidth,
            @Nullable List<Bandwidth> bandwidths,
            @Nullable Double breakpoint,
            @Nullable List<Double> breakpoints,
            @Nullable List<Double> penalties) {
        this.method = method == null ? Method.LOCAL_LINEAR : method;
        this.bandwidth = bandwidth;
        this.bandwidths = bandwidths == null ? null : bandwidths.stream().toList();
        this.breakpoint = breakpoint;
        this.breakpoints = breakpoints == null ? null : breakpoints.stream().toList();
        this.penalties = penalties == null ? null : penalties.stream().toList();
    }

    /** A method whose parameters are tuned. */
    public static MeanSettings of(Method method) {
        return new MeanSettings(method, null, null, null, null, null);
    }

    /** A method with one parameter (bandwidth, breakpoint or penalty) for each output. */
    public static MeanSettings of(Method method, double[] parameters) {
        MeanParameter parameter = method.parameter();
        return parameter == null ? of(method) : parameter.settings(method, parameters);
    }

    public static MeanSettings localLinear(double bandwidth) {
        return new MeanSettings(Method.LOCAL_LINEAR, new Bandwidth(bandwidth), null, null, null, null);
    }

    public static MeanSettings kernel(double bandwidth) {
        return new MeanSettings(Method.KERNEL, new Bandwidth(bandwidth), null, null, null, null);
    }

    public static MeanSettings bilinear(double breakpoint) {
        return new MeanSettings(Method.BILINEAR, null, null, breakpoint, null, null);
    }

    /** Whether a parameter is left to be tuned. */
    public boolean open() {
        MeanParameter parameter = method.parameter();
        return parameter != null && !parameter.givenIn(this);
    }

    /** Each output's bandwidth, breakpoint or penalty; infinite where there is none. */
    public double[] parameters(int outputs) {
        if (bandwidths != null) {
            return bandwidths.stream().mapToDouble(Bandwidth::value).toArray();
        }
        List<Double> listed = breakpoints != null ? breakpoints : penalties;
        if (listed != null) {
            return listed.stream().mapToDouble(Double::doubleValue).toArray();
        }
        double[] values = new double[outputs];
        double otherwise = breakpoint != null ? breakpoint : Double.POSITIVE_INFINITY;
        Arrays.fill(values, bandwidth != null ? bandwidth.value() : otherwise);
        return values;
    }

    /** The estimators of the mean, with what each takes and allows. */
    public enum Method {
        /** A Gaussian-weighted straight line, which has no bias at the ends of the range. */
        @JsonProperty("local-linear")
        LOCAL_LINEAR(Shape.SURFACE, MeanParameter.BANDWIDTH),
        /** Neumann et al. 2025, Eq. (2). */
        @JsonProperty("kernel")
        KERNEL(Shape.SURFACE, MeanParameter.BANDWIDTH),
        /** Two straight lines that meet at a breakpoint. */
        @JsonProperty("bilinear")
        BILINEAR(Shape.CURVE, MeanParameter.BREAKPOINT),
        /** Cubic B-splines whose coefficients' second differences are penalised. */
        @JsonProperty("spline")
        SPLINE(Shape.CURVE, MeanParameter.PENALTY),
        /** The plain average of all rows. */
        @JsonProperty("constant")
        CONSTANT(Shape.LEVEL, null),
        /** No mean is removed. */
        @JsonProperty("zero")
        ZERO(Shape.NONE, null);

        /** What is fitted: nothing, one value, a function of one confounder, or a function of any number of them. */
        private enum Shape {
            NONE,
            LEVEL,
            CURVE,
            SURFACE
        }

        private final Shape shape;
        private final @Nullable MeanParameter parameter;

        Method(Shape shape, @Nullable MeanParameter parameter) {
            this.shape = shape;
            this.parameter = parameter;
        }

        /** Whether the method has a bandwidth. */
        public boolean usesKernel() {
            return parameter == MeanParameter.BANDWIDTH;
        }

        /** Whether the mean changes with the confounders. */
        public boolean varies() {
            return shape == Shape.CURVE || shape == Shape.SURFACE;
        }

        /** Whether covariates, a season and a trend can be added to the mean. They need a fitted level beside them. */
        public boolean carriesTerms() {
            return shape != Shape.NONE;
        }

        boolean needsOneConfounder() {
            return shape == Shape.CURVE;
        }

        /** Null if the method has nothing to tune. */
        @Nullable
        MeanParameter parameter() {
            return parameter;
        }
    }
}
