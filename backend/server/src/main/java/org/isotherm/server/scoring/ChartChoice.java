package org.isotherm.server.scoring;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.time.Duration;
import org.isotherm.core.settings.ChartSettings;
import org.jspecify.annotations.Nullable;

/**
 * A {@code chart} as requests give it and answers show it. It is checked only when its settings are asked for, so that
 * a wrong choice is not reported as a syntax error.
 *
 * @param type {@code hotelling} unless given
 * @param lambda a MEWMA's weight of the newest row, 0.1 unless given
 * @param memory how quickly an adaptive chart follows the level; the model's default unless given
 */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record ChartChoice(
        ChartSettings.@Nullable Type type,
        @Nullable Double lambda,
        @Nullable Duration memory) {

    public static ChartChoice of(ChartSettings settings) {
        return new ChartChoice(settings.type(), settings.lambda(), settings.memory());
    }

    public ChartSettings settings() {
        return new ChartSettings(type, lambda, memory);
    }
}
