package org.isotherm.server.series;

import java.lang.ref.SoftReference;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.isotherm.core.rows.RowBlock;
import org.isotherm.core.rows.RowSource;
import org.jspecify.annotations.Nullable;

/**
 * A snapshot for work that passes over its rows several times. What it has fetched and checked stays in memory, as
 * stored, until it is closed. Nothing is shared between two of them, so each job meets the database as it is.
 *
 * <p>All together keep up to a quarter of the heap, and the collector takes that back before memory runs out. What does
 * not fit is fetched again: in passes that go round, dropping the oldest would drop each chunk just before its next use.
 */
public final class KeptRows implements RowSource, AutoCloseable {
    private static final int KIB = 1024;
    private static final Semaphore FREE_KIB =
            new Semaphore((int) Math.min(Integer.MAX_VALUE, Runtime.getRuntime().maxMemory() / 4 / KIB));

    private final Snapshot snapshot;
    private final Map<Key, SoftReference<byte[]>> kept = new ConcurrentHashMap<>();
    private final AtomicInteger takenKib = new AtomicInteger();

    private record Key(int block, int position) {}

    public KeptRows(Snapshot snapshot) {
        this.snapshot = snapshot;
    }

    @Override
    public List<String> channels() {
        return snapshot.channels();
    }

    @Override
    public boolean timed() {
        return snapshot.timed();
    }

    @Override
    public List<Extent> blocks() {
        return snapshot.blocks();
    }

    @Override
    public RowBlock read(int block, List<String> channels, boolean withTimes) {
        return snapshot.read(block, channels, withTimes, positions -> stored(block, positions));
    }

    private List<byte @Nullable []> stored(int block, int[] positions) {
        Chunk chunk = snapshot.layout().chunks().get(block);
        List<byte @Nullable []> stored = new ArrayList<>();
        for (int position : positions) {
            SoftReference<byte[]> known = kept.get(new Key(block, position));
            stored.add(known == null ? null : known.get());
        }
        int[] lacking = IntStream.range(0, positions.length)
                .filter(index -> stored.get(index) == null)
                .toArray();
        List<byte @Nullable []> fetched = snapshot.readStored(
                chunk, Arrays.stream(lacking).map(index -> positions[index]).toArray());
        for (int i = 0; i < lacking.length; i++) {
            stored.set(lacking[i], fetched.get(i));
            keep(new Key(block, positions[lacking[i]]), fetched.get(i));
        }
        return stored;
    }

    @Override
    public void close() {
        kept.clear();
        FREE_KIB.release(takenKib.getAndSet(0));
    }

    private void keep(Key key, byte @Nullable [] bytes) {
        if (bytes != null && !kept.containsKey(key)) {
            int size = bytes.length / KIB + 1;
            if (FREE_KIB.tryAcquire(size)) {
                takenKib.addAndGet(size);
                kept.put(key, new SoftReference<>(bytes));
            }
        }
    }
}
