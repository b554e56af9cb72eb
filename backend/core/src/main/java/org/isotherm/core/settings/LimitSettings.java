package org.isotherm.core.settings;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import java.io.Serializable;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * How the control limit is set.
 *
 * @param falseAlarmRate the share of healthy rows that may alarm; 0.01 by default
 * @param block the length of a calibration block; a week by default, or a tenth of the rows if that is shorter
 * @param blockRows the length of a calibration block in rows, in place of {@code block}
 */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record LimitSettings(
        Method method,
        Double falseAlarmRate,
        @Nullable Duration block,
        @Nullable Long blockRows) implements Serializable {
    public static final LimitSettings DEFAULT = new LimitSettings(null, null, null, null);

    public LimitSettings(
            @Nullable Method method,
            @Nullable Double falseAlarmRate,
            @Nullable Duration block,
            @Nullable Long blockRows) {
        this.method = method == null ? Method.CALIBRATED : method;
        this.falseAlarmRate = falseAlarmRate == null ? 0.01 : falseAlarmRate;
        this.block = block;
        this.blockRows = blockRows;
    }

    public static LimitSettings chiSquare(double falseAlarmRate) {
        return new LimitSettings(Method.CHI_SQUARE, falseAlarmRate, null, null);
    }

    public static LimitSettings calibrated(double falseAlarmRate) {
        return new LimitSettings(Method.CALIBRATED, falseAlarmRate, null, null);
    }

    /** Where the limit comes from. */
    public enum Method {
        /** A quantile of the distances that reference rows get from fits that left them out. */
        @JsonProperty("calibrated")
        CALIBRATED,
        /** The quantile of the χ² distribution, as in the paper. */
        @JsonProperty("chi-square")
        CHI_SQUARE
    }
}
