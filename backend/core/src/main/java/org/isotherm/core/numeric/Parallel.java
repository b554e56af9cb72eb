package org.isotherm.core.numeric;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * Spreads independent tasks over the cores, or over as many threads as the system property {@code isotherm.threads}
 * says. Each task writes a result of its own, so no number depends on the threads.
 */
public final class Parallel {
    // Not the common pool: reading a block may wait on a database, and on two cores that pool has one thread.
    private static final ExecutorService POOL = Executors.newCachedThreadPool(task -> {
        Thread thread = new Thread(task, "isotherm-core");
        thread.setDaemon(true);
        return thread;
    });

    /** Set within a task, whose own loops then stay on its thread: the cores are busy already. */
    private static final ThreadLocal<Boolean> IN_TASK = ThreadLocal.withInitial(() -> false);

    private Parallel() {}

    public static int threads() {
        return Math.max(
                1, Integer.getInteger("isotherm.threads", Runtime.getRuntime().availableProcessors()));
    }

    /** Runs the tasks 0 to count − 1. The first failure stops the rest, and is thrown once all threads have ended. */
    public static void forEach(int count, IntConsumer task) {
        if (count == 1 || IN_TASK.get()) {
            IntStream.range(0, count).forEach(task);
            return;
        }
        AtomicInteger next = new AtomicInteger();
        Supplier<Boolean> worker = () -> {
            IN_TASK.set(true);
            try {
                for (int i = next.getAndIncrement(); i < count; i = next.getAndIncrement()) {
                    task.accept(i);
                }
                return true;
            } finally {
                next.set(count);
                IN_TASK.remove();
            }
        };
        List<Helper> asked = new ArrayList<>();
        for (int i = 1; i < Math.min(threads(), count); i++) {
            asked.add(Helper.of(worker));
        }
        List<CompletableFuture<Boolean>> helpers = new ArrayList<>();
        try {
            var unused = worker.get();
        } finally {
            asked.stream().filter(helper -> !helper.callOff()).forEach(helper -> helpers.add(helper.work()));
            settle(helpers);
        }
        helpers.forEach(Parallel::await);
    }

    /** On a busy machine a helper may not get a core before the tasks are done, and is then not waited for. */
    private record Helper(AtomicBoolean claimed, CompletableFuture<Boolean> work) {
        static Helper of(Supplier<Boolean> worker) {
            AtomicBoolean claimed = new AtomicBoolean();
            return new Helper(claimed, start(() -> claimed.compareAndSet(false, true) && worker.get()));
        }

        /** False if it has begun. */
        boolean callOff() {
            return claimed.compareAndSet(false, true);
        }
    }

    /** The results of the tasks 0 to count − 1, in that order. */
    public static <T> List<T> map(int count, IntFunction<T> task) {
        AtomicReferenceArray<T> results = new AtomicReferenceArray<>(count);
        forEach(count, i -> results.set(i, task.apply(i)));
        return IntStream.range(0, count).mapToObj(results::get).toList();
    }

    /** Does some work wholly on the calling thread, for a caller that shares out the cores itself. */
    public static <T> T alone(Supplier<T> work) {
        boolean before = IN_TASK.get();
        IN_TASK.set(true);
        try {
            return work.get();
        } finally {
            IN_TASK.set(before);
        }
    }

    /** Starts a task beside the caller; with one thread, or within a task, it runs at once. */
    public static <T> CompletableFuture<T> start(Supplier<T> task) {
        return CompletableFuture.supplyAsync(task, threads() == 1 || IN_TASK.get() ? Runnable::run : POOL);
    }

    /** The task's result, or its own exception. */
    public static <T> T await(CompletableFuture<T> task) {
        // Caught here and not by join(), which would hide a cancellation's class and message.
        Throwable failure = task.handle((result, thrown) -> thrown).join();
        Throwable cause = failure instanceof CompletionException ? failure.getCause() : failure;
        if (cause instanceof RuntimeException exception) {
            throw exception;
        }
        if (cause instanceof Error error) {
            throw error;
        }
        return task.join();
    }

    /** Waits until the tasks have ended, however they end. */
    public static void settle(Collection<? extends CompletableFuture<?>> tasks) {
        tasks.forEach(task -> task.handle((result, thrown) -> true).join());
    }
}
