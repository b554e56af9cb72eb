package org.isotherm.benchmarks.rig;

import java.time.Duration;
import org.isotherm.benchmarks.data.Recording;

/** How much data and time a run takes. The full size has the two cases of Neumann et al. 2025. */
public enum Size {
    QUICK(178_548, 8_937_000, 3, 500, Duration.ofSeconds(20)),
    FULL(1_785_480, 178_740_000, 5, 2000, Duration.ofMinutes(5));

    private final long usualRows;
    private final long largestRows;
    private final int repeats;
    private final int requests;
    private final Duration load;

    Size(long usualRows, long largestRows, int repeats, int requests, Duration load) {
        this.usualRows = usualRows;
        this.largestRows = largestRows;
        this.repeats = repeats;
        this.requests = requests;
        this.load = load;
    }

    public Recording usual() {
        return new Recording(usualRows, 10, 1);
    }

    public Recording tenfold() {
        return new Recording(10 * usualRows, 10, 1);
    }

    public Recording largest() {
        return new Recording(largestRows, 8, 100);
    }

    /** How often work of about a second is timed. */
    public int repeats() {
        return repeats;
    }

    /** How often a small request is timed. */
    public int requests() {
        return requests;
    }

    public Duration load() {
        return load;
    }
}
