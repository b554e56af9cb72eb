package org.isotherm.core.terms;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Each input's last plausible value with its time, which stands in for missing values while it is fresh. */
final class LastReadings {
    /** A value stands in for missing ones up to this many of its input's steps. */
    private static final double FRESH_STEPS = 1.5;

    /** Sooner than this a value is not due, as where the weather is logged less often than the outputs. */
    private static final double DUE_STEPS = 0.9;

    private final long[] steps;
    private final double[] values;
    private final long[] times;

    LastReadings(TermDesign.Input[] inputs) {
        steps = Arrays.stream(inputs).mapToLong(TermDesign.Input::step).toArray();
        values = new double[inputs.length];
        times = new long[inputs.length];
        clear();
    }

    void clear() {
        Arrays.fill(values, Double.NaN);
        Arrays.fill(times, Long.MIN_VALUE);
    }

    void set(int input, long time, double value) {
        times[input] = time;
        values[input] = value;
    }

    long time(int input) {
        return times[input];
    }

    /** The last value while it may stand in for a missing one, and else NaN. */
    double fresh(int input, long time) {
        return isWithin(FRESH_STEPS, input, time) ? values[input] : Double.NaN;
    }

    /** Whether a row of this time should have brought a new value. */
    boolean isDue(int input, long time) {
        return !isWithin(DUE_STEPS, input, time);
    }

    /** Null for an input that has had no value. */
    List<TermState.@Nullable Reading> state() {
        List<TermState.@Nullable Reading> readings = new ArrayList<>();
        for (int input = 0; input < values.length; input++) {
            readings.add(Double.isNaN(values[input]) ? null : new TermState.Reading(times[input], values[input]));
        }
        return Collections.unmodifiableList(readings);
    }

    void restore(List<TermState.@Nullable Reading> readings) {
        for (int input = 0; input < values.length; input++) {
            TermState.Reading reading = readings.get(input);
            if (reading != null) {
                set(input, reading.time(), reading.value());
            }
        }
    }

    private boolean isWithin(double mostSteps, int input, long time) {
        if (steps[input] == 0 || Double.isNaN(values[input])) {
            return false;
        }
        double passed = (double) (time - times[input]) / steps[input];
        return passed >= 0 && passed <= mostSteps;
    }
}
