package org.isotherm.core.analysis;

import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;
import org.isotherm.core.model.Model;
import org.isotherm.core.rows.UnusableInputException;
import org.jspecify.annotations.Nullable;

/**
 * How reference rows are summed into blocks and resampled. Null takes the default.
 *
 * @param outputs those of the model's outputs to look at; all by default
 * @param along the index of the confounder to follow; rows are pooled over the others
 * @param block the length of a block; by default a week, or less if that leaves too few
 * @param blockRows the length of a block in rows, in place of {@code block}
 */
public record ResamplingSettings(
        @Nullable List<String> outputs,
        @Nullable Integer along,
        @Nullable Duration block,
        @Nullable Long blockRows,
        @Nullable Integer resamples,
        @Nullable Long seed) {
    public static final ResamplingSettings DEFAULT = new ResamplingSettings(null, null, null, null, null, null);

    /** Time, memory and the result grow with the number of pairs. */
    private static final int MOST_OUTPUTS = 64;

    private static final Duration SHORTEST_BLOCK = Duration.ofMillis(1);
    private static final Duration LONGEST_BLOCK = Duration.ofDays(3660);

    void check(Model model) {
        outputIndices(model);
        Options.along(model, along);
        resampleCount();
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

    int[] outputIndices(Model model) {
        List<String> names = outputs == null ? model.outputs() : outputs;
        Options.distinct("outputs", names);
        if (names.size() > MOST_OUTPUTS) {
            throw new UnusableInputException(
                    "Choose at most " + MOST_OUTPUTS + " of the " + names.size() + " outputs with 'outputs'.");
        }
        return IntStream.range(0, names.size())
                .map(i -> Options.output(model, names.get(i)))
                .toArray();
    }

    int resampleCount() {
        return Options.whole("resamples", resamples, 999, 99, 9999);
    }

    long seedOrDefault() {
        return seed == null ? 1 : seed;
    }
}
