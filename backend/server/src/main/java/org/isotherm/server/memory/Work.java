package org.isotherm.server.memory;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Objects;
import org.isotherm.server.memory.Claim.Kind;
import org.isotherm.server.web.ApiException;
import org.jspecify.annotations.Nullable;
import org.springframework.transaction.support.TransactionSynchronizationManager;

/**
 * The request or job that a thread is working on, with the memory and the models that it holds until it ends.
 *
 * <p>Scarce things are taken in one order: a turn, models, memory, a database connection. Work that asks out of order
 * never waits, so nothing can deadlock: it gets a model or a little memory on credit, and more only if that is free.
 */
public final class Work implements AutoCloseable {

    private static final ThreadLocal<Work> CURRENT = new ThreadLocal<>();

    /** This much is not worth counting. */
    private static final long FREE_BYTES = 128 << 10;

    /** Work that goes through many models is taken to use only the last few. */
    private static final int MOST_MODELS = 2;

    private final Budget budget;
    private final Claim claim;
    private final boolean job;
    private final long began = System.nanoTime();
    private final Deque<SharedCache.Use> models = new ArrayDeque<>();
    private final Deque<Runnable> endings = new ArrayDeque<>();
    private final @Nullable Work outer = CURRENT.get();
    private long held;
    private long asked;
    private long sums;

    Work(Budget budget, String owner, boolean job) {
        this.budget = budget;
        this.claim = new Claim(budget, owner);
        this.job = job;
        CURRENT.set(this);
    }

    /**
     * Raises this thread's reservation to so many bytes in all. Call it before the answer begins, outside a transaction,
     * and after resolving models. It does nothing on a thread without work.
     *
     * @throws NoRoomException if the memory does not come free in time
     * @throws ApiException with status 422 if the server does not have that much
     */
    public static void reserve(long bytes) {
        Work work = CURRENT.get();
        if (work != null && bytes > work.budget.largest()) {
            throw ApiException.unusable((work.job ? "This job " : "This request ") + work.budget.shortage(bytes)
                    + ". Ask for less at a time, or give the server more memory (-Xmx).");
        }
        reserveUpTo(bytes);
    }

    /** The same for a generous bound. Where the server does not have that much, the work gets all that it can. */
    public static void reserveUpTo(long bytes) {
        Work work = CURRENT.get();
        if (work != null && bytes > work.asked) {
            work.hold(bytes + work.sums);
            work.asked = bytes;
        }
    }

    /** The same in a transaction, for work that can do without. */
    public static boolean reserveIfFree(long bytes) {
        try {
            reserveUpTo(bytes);
            return true;
        } catch (NoRoomException busy) {
            return false;
        }
    }

    /** Gives back this thread's reservation, so that it can wait for a larger one. */
    public static void release() {
        Work work = CURRENT.get();
        if (work != null) {
            work.claim.close();
            work.held = 0;
            work.asked = 0;
            work.sums = 0;
        }
    }

    /** Has something run when this thread's work ends, which it must have. */
    public static void atEnd(Runnable ending) {
        Objects.requireNonNull(CURRENT.get()).endings.push(ending);
    }

    /** Holds at least so many bytes, which later reservations use up first. */
    public void hold(long bytes) {
        long needed = Math.min(bytes, budget.largest());
        if (needed <= Math.max(held, FREE_BYTES)) {
            return;
        }
        Demand demand = new Demand(claim, job ? Kind.JOB : budget.kindOf(needed), needed, modelBytes(), 0);
        if (!inTransaction() && (job || held <= budget.shares.small())) {
            budget.await(demand, Duration.ofNanos(System.nanoTime() - began));
        } else if (needed <= budget.shares.small()) {
            budget.force(claim, demand.kind(), needed);
        } else if (!budget.tryNow(demand)) {
            throw new NoRoomException(needed);
        }
        held = needed;
    }

    @Override
    public void close() {
        CURRENT.set(outer);
        models.forEach(SharedCache.Use::end);
        if (held > 0) {
            claim.close();
        }
        endings.forEach(Runnable::run);
    }

    /** Reserves a fit's sums on top of the rest. They grow node by node, so it asks for a little more than needed. */
    static void reserveSums(long bytes) {
        Work work = CURRENT.get();
        if (work != null && bytes > work.sums) {
            long more = bytes + bytes / 8;
            work.hold(work.asked + more);
            work.sums = more;
        }
    }

    static long modelBytes() {
        Work work = CURRENT.get();
        return work == null
                ? 0
                : work.models.stream().mapToLong(SharedCache.Use::bytes).sum();
    }

    static String owner() {
        Work work = CURRENT.get();
        return work == null ? "" : work.claim.owner;
    }

    /** Whether this thread holds nothing that those who load or use models could be waiting for. */
    static boolean mayWaitForModel() {
        Work work = CURRENT.get();
        return !inTransaction() && (work == null || (work.held <= work.budget.shares.small() && work.models.isEmpty()));
    }

    /** Keeps a model counted while this thread's work may use it. */
    static void use(SharedCache.Use model) {
        Work work = CURRENT.get();
        if (work == null || work.models.contains(model)) {
            model.end();
            return;
        }
        work.models.add(model);
        if (work.models.size() > MOST_MODELS) {
            work.models.remove().end();
        }
    }

    static boolean inTransaction() {
        return TransactionSynchronizationManager.isActualTransactionActive();
    }
}
