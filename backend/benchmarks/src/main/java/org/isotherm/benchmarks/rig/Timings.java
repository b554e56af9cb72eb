package org.isotherm.benchmarks.rig;

import java.util.ArrayList;
import java.util.List;

/** The durations of repeated work, in seconds. For one thread. */
public final class Timings {
    private final List<Double> seconds = new ArrayList<>();

    /** Something to time. */
    public interface Work {
        void run() throws Exception;
    }

    public static double once(Work work) throws Exception {
        long start = System.nanoTime();
        work.run();
        return (System.nanoTime() - start) / 1e9;
    }

    /** Runs the work {@code warmUps} times for the JIT compiler and the caches, and then times it. */
    public static Timings of(int warmUps, int repeats, Work work) throws Exception {
        for (int i = 0; i < warmUps; i++) {
            work.run();
        }
        Timings timings = new Timings();
        for (int i = 0; i < repeats; i++) {
            timings.time(work);
        }
        return timings;
    }

    public void time(Work work) throws Exception {
        add(once(work));
    }

    public void add(double duration) {
        seconds.add(duration);
    }

    public void addAll(Timings other) {
        seconds.addAll(other.seconds);
    }

    public int count() {
        return seconds.size();
    }

    public double median() {
        List<Double> sorted = seconds.stream().sorted().toList();
        return (sorted.get((count() - 1) / 2) + sorted.get(count() / 2)) / 2;
    }

    /** The least duration that at least this share of them does not exceed. */
    public double quantile(double share) {
        return seconds.stream().sorted().toList().get((int) Math.ceil(share * count()) - 1);
    }
}
