package org.isotherm.spark.benchmark;

import java.lang.management.ManagementFactory;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.spark.SparkContext;
import org.apache.spark.executor.TaskMetrics;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerTaskEnd;

/** Measures work by the clock, and by what Spark reports of its tasks. */
final class Meter extends SparkListener {
    private final SparkContext spark;
    private final AtomicLong sent = new AtomicLong();
    private final AtomicLong nanos = new AtomicLong();

    /** The seconds that passed, those that tasks had a core, and the bytes of their results. */
    record Reading(double seconds, double cpuSeconds, long sent) {}

    Meter(SparkContext spark) {
        this.spark = spark;
    }

    @Override
    public void onTaskEnd(SparkListenerTaskEnd task) {
        TaskMetrics metrics = task.taskMetrics();
        if (metrics != null) {
            sent.addAndGet(metrics.resultSize());
            nanos.addAndGet(metrics.executorCpuTime() + metrics.executorDeserializeCpuTime());
        }
    }

    Reading of(Runnable work) throws TimeoutException {
        spark.listenerBus().waitUntilEmpty();
        sent.set(0);
        nanos.set(0);
        long start = System.nanoTime();
        work.run();
        double seconds = (System.nanoTime() - start) / 1e9;
        spark.listenerBus().waitUntilEmpty();
        return new Reading(seconds, nanos.get() / 1e9, sent.get());
    }

    /** The most bytes alive in this process during some work, by a full collection twice a second. That slows it. */
    static long liveHeap(Runnable work) {
        AtomicLong most = new AtomicLong();
        ScheduledExecutorService sampler = Executors.newSingleThreadScheduledExecutor();
        var unused = sampler.scheduleWithFixedDelay(
                () -> {
                    System.gc();
                    long alive = ManagementFactory.getMemoryPoolMXBeans().stream()
                            .filter(pool -> pool.getCollectionUsage() != null)
                            .mapToLong(pool -> pool.getCollectionUsage().getUsed())
                            .sum();
                    most.accumulateAndGet(alive, Math::max);
                },
                0,
                500,
                TimeUnit.MILLISECONDS);
        try {
            work.run();
        } finally {
            sampler.shutdownNow();
        }
        return most.get();
    }
}
