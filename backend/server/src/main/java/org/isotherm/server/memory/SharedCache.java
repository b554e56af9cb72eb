package org.isotherm.server.memory;

import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.LoadingCache;
import java.lang.ref.Reference;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import java.util.function.ToLongFunction;
import org.isotherm.server.memory.Claim.Kind;
import org.jspecify.annotations.Nullable;
import org.springframework.transaction.support.TransactionOperations;

/**
 * Keeps large values from the database that never change, within the budget. Each is loaded once however many ask, and
 * stays while any {@link Work} uses it.
 */
public final class SharedCache<V> {

    /** One user's hold on a value. */
    interface Use {
        long bytes();

        void end();
    }

    /** Those who may wait queue at the first lock, holding nothing. The second is taken only with a connection in hand. */
    private record Locks(Lock queue, Lock loading) {}

    private final Budget budget;
    private final TransactionOperations transaction;
    private final ToLongFunction<V> size;

    /** Guarded by the budget's lock. */
    private final Map<String, Cached> values = new HashMap<>();

    private final LoadingCache<String, Locks> locks =
            Caffeine.newBuilder().weakValues().build(key -> new Locks(new ReentrantLock(), new ReentrantLock()));

    /** {@code size} gives what a value takes now, which may grow with its use. */
    public SharedCache(Budget budget, TransactionOperations transaction, ToLongFunction<V> size) {
        this.budget = budget;
        this.transaction = transaction;
        this.size = size;
    }

    /**
     * The value, which is loaded in a transaction if need be.
     *
     * @param loadingBytes the memory that loading it takes
     */
    public V get(String key, LongSupplier loadingBytes, Supplier<V> loader) {
        V cached = use(key);
        if (cached != null) {
            return cached;
        }
        Locks own = locks.get(key);
        try (Claim room = new Claim(budget, Work.owner())) {
            return Work.mayWaitForModel()
                    ? loadInTurn(key, own, room, loadingBytes, loader)
                    : load(key, own, () -> {
                        budget.force(room, Kind.LOADING, loadingBytes.getAsLong());
                        return loader.get();
                    });
        } finally {
            // The cache of locks holds them weakly.
            Reference.reachabilityFence(own);
        }
    }

    /** The value, if it is in memory. */
    public Optional<V> find(String key) {
        return Optional.ofNullable(use(key));
    }

    /** Adds a value that is in memory already. */
    public void put(String key, V value) {
        synchronized (budget) {
            values.computeIfAbsent(key, absent -> new Cached(key, value));
            use(key);
        }
    }

    public void remove(String key) {
        synchronized (budget) {
            Cached cached = values.remove(key);
            if (cached != null && cached.users == 0) {
                cached.claim.close();
            }
        }
    }

    private V loadInTurn(String key, Locks own, Claim room, LongSupplier loadingBytes, Supplier<V> loader) {
        long deadline = System.nanoTime() + budget.patience.toNanos();
        own.queue().lock();
        try {
            V cached = use(key);
            if (cached != null) {
                return cached;
            }
            long bytes = Math.min(loadingBytes.getAsLong(), budget.largest());
            Kind kind = budget.kindOf(bytes) == Kind.SMALL ? Kind.SMALL : Kind.LOADING;
            budget.awaitUntil(new Demand(room, kind, bytes, 0, 0), deadline);
            return load(key, own, loader);
        } finally {
            own.queue().unlock();
        }
    }

    /** Whoever holds the lock waits for nothing, so those behind it may hold all other connections. */
    private V load(String key, Locks own, Supplier<V> loader) {
        Supplier<V> once = () -> {
            own.loading().lock();
            try {
                V value = use(key);
                if (value == null) {
                    value = loader.get();
                    put(key, value);
                }
                return value;
            } finally {
                own.loading().unlock();
            }
        };
        return Work.inTransaction() ? once.get() : Objects.requireNonNull(transaction.execute(status -> once.get()));
    }

    private @Nullable V use(String key) {
        synchronized (budget) {
            Cached cached = values.get(key);
            if (cached == null) {
                return null;
            }
            cached.users++;
            budget.force(cached.claim, Kind.MODEL, cached.bytes());
            Work.use(cached);
            return cached.value;
        }
    }

    private final class Cached implements Use {
        private final String key;
        private final V value;
        private final Claim claim = new Claim(budget, "");
        private int users;

        Cached(String key, V value) {
            this.key = key;
            this.value = value;
        }

        @Override
        public long bytes() {
            return size.applyAsLong(value);
        }

        @Override
        public void end() {
            synchronized (budget) {
                if (--users > 0) {
                    budget.force(claim, Kind.MODEL, bytes());
                } else if (equals(values.get(key))) {
                    budget.rest(claim, bytes(), () -> values.remove(key));
                } else {
                    claim.close();
                }
            }
        }
    }
}
