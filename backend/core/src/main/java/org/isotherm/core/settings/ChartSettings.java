package org.isotherm.core.settings;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import java.time.Duration;
import java.util.Objects;
import org.isotherm.core.rows.UnusableInputException;
import org.jspecify.annotations.Nullable;

/**
 * The choice of a control chart. Whether a model has a limit for it is checked when the chart is made.
 *
 * @param type {@code hotelling} unless given
 * @param lambda a MEWMA's weight of the newest row, 0.1 unless given
 * @param memory the time constant of an adaptive chart's level; null for the model's default
 */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record ChartSettings(
        Type type, @Nullable Double lambda, @Nullable Duration memory) {
    private static final Double DEFAULT_LAMBDA = 0.1;

    public static final ChartSettings HOTELLING = new ChartSettings(Type.HOTELLING, null, null);

    public enum Type {
        /** Each row's distance by itself. */
        @JsonProperty("hotelling")
        HOTELLING,
        /** A moving average of the whitened residuals. */
        @JsonProperty("mewma")
        MEWMA,
        /** Each row's distance from the recent level of the residuals. */
        @JsonProperty("adaptive")
        ADAPTIVE
    }

    public ChartSettings(@Nullable Type type, @Nullable Double lambda, @Nullable Duration memory) {
        if (lambda != null && type != Type.MEWMA) {
            throw new UnusableInputException("chart.lambda belongs to the chart type 'mewma'.");
        }
        if (memory != null && type != Type.ADAPTIVE) {
            throw new UnusableInputException("chart.memory belongs to the chart type 'adaptive'.");
        }
        this.type = Objects.requireNonNullElse(type, Type.HOTELLING);
        this.lambda = type == Type.MEWMA && lambda == null ? DEFAULT_LAMBDA : lambda;
        this.memory = memory;
    }

    public static ChartSettings mewma(double lambda) {
        return new ChartSettings(Type.MEWMA, lambda, null);
    }

    public static ChartSettings adaptive(@Nullable Duration memory) {
        return new ChartSettings(Type.ADAPTIVE, null, memory);
    }
}
