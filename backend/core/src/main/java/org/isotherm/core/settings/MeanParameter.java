package org.isotherm.core.settings;

import static org.isotherm.core.settings.SettingsRules.notBoth;
import static org.isotherm.core.settings.SettingsRules.perOutput;
import static org.isotherm.core.settings.SettingsRules.positive;
import static org.isotherm.core.settings.SettingsRules.require;

import org.isotherm.core.numeric.Vectors;

/** A kind of number that a mean takes for each output: the fields of {@link MeanSettings} that hold it, and their checks. */
enum MeanParameter {
    BANDWIDTH("mean.bandwidth and mean.bandwidths apply only to the local-linear and kernel means.") {
        @Override
        boolean givenIn(MeanSettings mean) {
            return mean.bandwidth() != null || mean.bandwidths() != null;
        }

        @Override
        MeanSettings settings(MeanSettings.Method method, double[] values) {
            return new MeanSettings(method, null, Bandwidth.listOf(values), null, null, null);
        }

        @Override
        void check(MeanSettings mean, int outputs) {
            notBoth(mean.bandwidth(), mean.bandwidths(), "mean.bandwidth", "mean.bandwidths");
            perOutput(mean.bandwidths(), outputs, "mean.bandwidths");
            for (double value : mean.parameters(outputs)) {
                positive(value, "mean.bandwidth");
            }
        }
    },
    BREAKPOINT("mean.breakpoint applies only to the bilinear mean.") {
        @Override
        boolean givenIn(MeanSettings mean) {
            return mean.breakpoint() != null || mean.breakpoints() != null;
        }

        @Override
        MeanSettings settings(MeanSettings.Method method, double[] values) {
            return new MeanSettings(method, null, null, null, Vectors.boxed(values), null);
        }

        @Override
        void check(MeanSettings mean, int outputs) {
            notBoth(mean.breakpoint(), mean.breakpoints(), "mean.breakpoint", "mean.breakpoints");
            perOutput(mean.breakpoints(), outputs, "mean.breakpoints");
            for (double value : mean.parameters(outputs)) {
                require(Double.isFinite(value), "mean.breakpoint must be a finite number.");
            }
        }
    },
    PENALTY("mean.penalties applies only to the spline mean.") {
        @Override
        boolean givenIn(MeanSettings mean) {
            return mean.penalties() != null;
        }

        @Override
        MeanSettings settings(MeanSettings.Method method, double[] values) {
            return new MeanSettings(method, null, null, null, null, Vectors.boxed(values));
        }

        @Override
        void check(MeanSettings mean, int outputs) {
            perOutput(mean.penalties(), outputs, "mean.penalties");
            for (double value : mean.parameters(outputs)) {
                require(value >= 1e-12 && value <= 1e6, "mean.penalties must lie between 1e-12 and 1e6.");
            }
        }
    };

    private final String misplaced;

    MeanParameter(String misplaced) {
        this.misplaced = misplaced;
    }

    /** Refuses a parameter that the mean's method would ignore, and values that it cannot use. */
    static void checkAll(MeanSettings mean, int outputs) {
        MeanParameter own = mean.method().parameter();
        for (MeanParameter parameter : values()) {
            require(parameter == own || !parameter.givenIn(mean), parameter.misplaced);
        }
        if (own != null && own.givenIn(mean)) {
            own.check(mean, outputs);
        }
    }

    abstract boolean givenIn(MeanSettings mean);

    /** The settings that list one value for each output. */
    abstract MeanSettings settings(MeanSettings.Method method, double[] values);

    /** Checks values that are given. */
    abstract void check(MeanSettings mean, int outputs);
}
