package org.isotherm.core.analysis.resampling;

import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.isotherm.core.analysis.ResamplingSettings;
import org.isotherm.core.analysis.common.Options;
import org.isotherm.core.model.Model;
import org.isotherm.core.rows.UnusableInputException;
import org.jspecify.annotations.Nullable;

/**
 * {@link ResamplingSettings} that have been checked against a model, with their defaults filled in.
 *
 * @param outputs indices into the model's outputs
 */
public record ResamplingPlan(
        int[] outputs,
        int along,
        @Nullable Duration block,
        @Nullable Long blockRows,
        int resamples,
        long seed) {
    /** Time, memory and the result grow with the number of pairs. */
    private static final int MOST_OUTPUTS = 64;

    private static final Duration SHORTEST_BLOCK = Duration.ofMillis(1);
    private static final Duration LONGEST_BLOCK = Duration.ofDays(3660);

    public static ResamplingPlan of(Model model, ResamplingSettings settings) {
        int[] outputs = outputIndices(model, Objects.requireNonNullElse(settings.outputs(), model.outputs()));
        int along = Options.along(model, settings.along());
        int resamples = Options.whole("resamples", settings.resamples(), 999, 99, 9999);
        checkBlock(model, settings.block(), settings.blockRows());
        long seed = Objects.requireNonNullElse(settings.seed(), 1L);
        return new ResamplingPlan(outputs, along, settings.block(), settings.blockRows(), resamples, seed);
    }

    private static void checkBlock(Model model, @Nullable Duration block, @Nullable Long blockRows) {
        if (block != null && blockRows != null) {
            throw new UnusableInputException("Give 'block' or 'blockRows', not both.");
        }
        if (block != null && (block.compareTo(SHORTEST_BLOCK) < 0 || block.compareTo(LONGEST_BLOCK) > 0)) {
            throw new UnusableInputException("'block' must be from a millisecond to ten years, not " + block + ".");
        }
        if (block != null && model.description().reference().start() == null) {
            throw new UnusableInputException("'block' needs rows with times. Use 'blockRows'.");
        }
        if (blockRows != null && blockRows < 1) {
            throw new UnusableInputException("'blockRows' must be positive, not " + blockRows + ".");
        }
    }

    private static int[] outputIndices(Model model, List<String> names) {
        Options.distinct("outputs", names);
        if (names.size() > MOST_OUTPUTS) {
            throw new UnusableInputException(
                    "Choose at most " + MOST_OUTPUTS + " of the " + names.size() + " outputs with 'outputs'.");
        }
        return IntStream.range(0, names.size())
                .map(i -> Options.output(model, names.get(i)))
                .toArray();
    }
}
