package org.isotherm.core.monitoring;

import java.time.Duration;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.isotherm.core.model.Model;
import org.isotherm.core.rows.Micros;
import org.isotherm.core.rows.RowBlock;
import org.isotherm.core.rows.UnusableInputException;
import org.jspecify.annotations.Nullable;

/**
 * Lets the latest measured value of a confounder or covariate stand in for a missing one, for a limited time. Rows come
 * in time order.
 */
public final class InputHold {
    private final List<String> channels;
    private final int outputs;
    private final long micros;
    private final Map<String, Reading> latest;

    /** A measured value, and its time in microseconds. */
    public record Reading(long time, double value) {}

    /** Rows with the held values filled in, and which of the rows have one. */
    public record Filled(RowBlock block, BitSet held) {}

    /** Carries on from the latest reading of each channel. Without a duration nothing is held. */
    public InputHold(Model model, @Nullable Duration longest, Map<String, Reading> latest) {
        channels = model.channels();
        outputs = model.outputs().size();
        micros = longest == null ? 0 : Micros.of(longest);
        this.latest = new HashMap<>(latest);
    }

    /** Takes in the next rows, whose columns are the model's channels, and leaves their arrays unchanged. */
    public Filled fill(RowBlock block) {
        BitSet held = new BitSet();
        if (micros == 0) {
            return new Filled(block, held);
        }
        long[] times = block.times();
        if (times == null) {
            throw new UnusableInputException("A value can be held only in rows with times.");
        }
        double[][] columns = block.columns().clone();
        for (int column = outputs; column < columns.length; column++) {
            columns[column] = fill(channels.get(column), times, columns[column].clone(), held);
        }
        return new Filled(new RowBlock(block.rows(), times, columns), held);
    }

    Map<String, Reading> latest() {
        return Map.copyOf(latest);
    }

    private double[] fill(String channel, long[] times, double[] values, BitSet held) {
        Reading last = latest.get(channel);
        for (int row = 0; row < values.length; row++) {
            if (!Double.isNaN(values[row])) {
                last = new Reading(times[row], values[row]);
            } else if (last != null && times[row] - last.time() <= micros) {
                values[row] = last.value();
                held.set(row);
            }
        }
        if (last != null) {
            latest.put(channel, last);
        }
        return values;
    }
}
