package org.isotherm.server.memory;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import org.isotherm.server.memory.Claim.Kind;
import org.isotherm.server.memory.Holdings.Verdict;

/**
 * The heap that all work of one server shares. {@link Holdings} has the rules; this is the queue. Cached models that
 * nobody uses count too, and are dropped when their room is needed.
 */
public final class Budget {

    private static final long MEGABYTE = 1 << 20;

    final Shares shares;
    final Duration patience;
    private final Set<Claim> held = new LinkedHashSet<>();
    private final List<Demand> waiting = new ArrayList<>();

    /** Unused models, the longest unused first, each with what drops it from its cache. */
    private final Map<Claim, Runnable> idle = new LinkedHashMap<>();

    private long idleBytes;

    /**
     * A budget for a heap of so many bytes.
     *
     * @param patience how long a demand waits for room
     */
    public Budget(long heap, Duration patience) {
        this.shares = Shares.ofHeap(heap);
        this.patience = patience;
    }

    /** Makes what this thread does, until the result is closed, a request of this caller. */
    public Work beginRequest(String caller) {
        return new Work(this, caller, false);
    }

    /** The same for a job. */
    public Work beginJob() {
        return new Work(this, "", true);
    }

    /**
     * Waits for the memory to read a body with.
     *
     * @param mostFiles for a large file, how many may be read at once; else 0
     * @param invested how long the body took to arrive; it is not turned away sooner than that
     */
    public Claim claim(String caller, long bytes, int mostFiles, Duration invested) {
        Demand demand = ofBody(caller, bytes, mostFiles);
        await(demand, invested);
        return demand.claim();
    }

    /** The same, if it is free now. */
    public Optional<Claim> tryClaim(String caller, long bytes, int mostFiles) {
        Demand demand = ofBody(caller, bytes, mostFiles);
        return tryNow(demand) ? Optional.of(demand.claim()) : Optional.empty();
    }

    /** The most that one request or job can have. */
    public long largest() {
        return shares.largest();
    }

    /** Up to here a request may use the room that large work must leave free. */
    public long small() {
        return shares.small();
    }

    /** The end of a sentence that refuses what needs more than {@link #largest()}. */
    public String shortage(long bytes) {
        return "needs about " + (bytes + MEGABYTE - 1) / MEGABYTE + " MB of memory, and this server can give it "
                + largest() / MEGABYTE + " MB";
    }

    /** What requests, jobs and the models in their use hold. */
    public synchronized long reserved() {
        return held.stream().mapToLong(claim -> claim.bytes).sum();
    }

    public synchronized int waiting() {
        return waiting.size();
    }

    Kind kindOf(long bytes) {
        return bytes <= shares.small() ? Kind.SMALL : Kind.LARGE;
    }

    /** Returns once the demand is met, and throws if that takes too long. */
    void await(Demand demand, Duration invested) {
        awaitUntil(demand, System.nanoTime() + Math.max(patience.toNanos(), invested.toNanos()));
    }

    /** The same with a deadline on the clock of {@link System#nanoTime()}. */
    synchronized void awaitUntil(Demand demand, long deadline) {
        waiting.add(demand);
        admit();
        try {
            while (waiting.contains(demand) && deadline - System.nanoTime() > 0 && !yieldsToJobs(demand)) {
                TimeUnit.NANOSECONDS.timedWait(this, deadline - System.nanoTime());
            }
        } catch (InterruptedException stopped) {
            Thread.currentThread().interrupt();
        }
        if (waiting.remove(demand)) {
            admit();
            throw new NoRoomException(demand.bytes());
        }
    }

    /** Meets the demand ahead of the line, if there is room. */
    synchronized boolean tryNow(Demand demand) {
        boolean fits = new Holdings(shares, held, demand).judge(false, demand.modelBytes()) == Verdict.ADMIT;
        if (fits) {
            set(demand.claim(), demand.kind(), demand.bytes());
            demand.claim().file = demand.mostFiles() > 0;
        }
        return fits;
    }

    /** Sets a claim whether there is room or not. What it overdraws holds back all later large demands. */
    synchronized void force(Claim claim, Kind kind, long bytes) {
        set(claim, kind, bytes);
        admit();
    }

    synchronized void release(Claim claim) {
        wake(claim);
        held.remove(claim);
        claim.bytes = 0;
        claim.file = false;
        admit();
    }

    /** Keeps a model's memory only until it is needed. Then {@code drop} runs, under this lock. */
    synchronized void rest(Claim claim, long bytes, Runnable drop) {
        release(claim);
        claim.bytes = bytes;
        idle.put(claim, drop);
        idleBytes += bytes;
        dropIdle();
    }

    /** A job that waited for another could be waited for by that one, so it starts again later instead. */
    private boolean yieldsToJobs(Demand demand) {
        return demand.kind() == Kind.JOB && new Holdings(shares, held, demand).heldBackByJobs();
    }

    private Demand ofBody(String caller, long bytes, int mostFiles) {
        long needed = Math.min(bytes, largest());
        Kind kind = mostFiles > 0 ? Kind.LARGE : kindOf(needed);
        return new Demand(new Claim(this, caller), kind, needed, Work.modelBytes(), mostFiles);
    }

    /** First those who tie up large models, then the callers who hold least, and otherwise in order of arrival. */
    private void admit() {
        while (!waiting.isEmpty() && admitNext()) {
            notifyAll();
        }
    }

    private boolean admitNext() {
        record Waiter(Demand demand, Holdings others) {}
        long waitingModels = waiting.stream().mapToLong(Demand::modelBytes).sum();
        List<Waiter> line = waiting.stream()
                .map(demand -> new Waiter(demand, new Holdings(shares, held, demand)))
                .sorted(Comparator.comparing((Waiter waiter) -> waiter.demand().modelBytes() <= shares.small())
                        .thenComparingLong(waiter -> waiter.others().own()))
                .toList();
        boolean lineAhead = false;
        for (Waiter waiter : line) {
            Demand demand = waiter.demand();
            Verdict verdict = waiter.others().judge(lineAhead, waitingModels);
            if (verdict == Verdict.ADMIT) {
                waiting.remove(demand);
                set(demand.claim(), demand.kind(), demand.bytes());
                demand.claim().file = demand.mostFiles() > 0;
                return true;
            }
            lineAhead |= verdict == Verdict.WAIT_IN_LINE;
        }
        return false;
    }

    private void set(Claim claim, Kind kind, long bytes) {
        wake(claim);
        claim.kind = kind;
        claim.bytes = bytes;
        held.add(claim);
        dropIdle();
    }

    private void wake(Claim claim) {
        if (idle.remove(claim) != null) {
            idleBytes -= claim.bytes;
        }
    }

    private void dropIdle() {
        long free = shares.total() - reserved();
        while (!idle.isEmpty() && (idleBytes > free || (idleBytes > shares.half() && idle.size() > 1))) {
            Map.Entry<Claim, Runnable> oldest = idle.entrySet().iterator().next();
            Runnable drop = oldest.getValue();
            wake(oldest.getKey());
            drop.run();
        }
    }
}
