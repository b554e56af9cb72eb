package org.isotherm.server.monitor;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.swagger.v3.oas.annotations.media.Schema;
import java.util.Objects;
import org.isotherm.server.web.ApiException;
import org.jspecify.annotations.Nullable;

/**
 * The statistic that a monitor compares with its limit.
 *
 * @param type {@code hotelling} unless given
 * @param lambda a MEWMA's weight of the newest row, 0.1 unless given
 */
record ControlChart(
        @Nullable Type type,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Double lambda) {
    private static final double DEFAULT_LAMBDA = 0.1;

    @Schema(name = "ControlChartType")
    enum Type {
        HOTELLING,
        MEWMA
    }

    static ControlChart of(@Nullable Double lambda) {
        return new ControlChart(lambda == null ? Type.HOTELLING : Type.MEWMA, lambda);
    }

    /** The MEWMA's λ, or null for a Hotelling chart. */
    @Nullable
    Double smoothing() {
        if (type == Type.MEWMA) {
            return Objects.requireNonNullElse(lambda, DEFAULT_LAMBDA);
        }
        if (lambda != null) {
            throw ApiException.unusable("chart.lambda belongs to the chart type 'mewma'.");
        }
        return null;
    }
}
