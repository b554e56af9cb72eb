package org.isotherm.core.numeric;

import java.util.Arrays;

/** Numbers distinct keys in the order in which they first come, without boxing them. */
public final class KeyIndex {
    private long[] keys = new long[32];
    private int[] slots = new int[64];
    private int size;

    /**
     * A key's first slot in a table of {@code mask + 1}, a power of two. Fibonacci hashing spreads neighbours evenly.
     */
    public static int slot(long key, int mask) {
        return (int) ((key * 0x9E3779B97F4A7C15L) >>> Long.numberOfLeadingZeros(mask));
    }

    /** The key's number, which is the old {@link #size()} if the key is new. */
    public int add(long key) {
        int slot = slotOf(key);
        if (slots[slot] != 0) {
            return slots[slot] - 1;
        }
        keys[size++] = key;
        slots[slot] = size;
        if (size == keys.length) {
            grow();
        }
        return size - 1;
    }

    public boolean contains(long key) {
        return slots[slotOf(key)] != 0;
    }

    public int size() {
        return size;
    }

    /** The key that has this number. */
    public long key(int number) {
        return keys[number];
    }

    public void clear() {
        Arrays.fill(slots, 0);
        size = 0;
    }

    public long[] sortedKeys() {
        long[] sorted = Arrays.copyOf(keys, size);
        Arrays.sort(sorted);
        return sorted;
    }

    private int slotOf(long key) {
        int mask = slots.length - 1;
        int slot = slot(key, mask);
        while (slots[slot] != 0 && keys[slots[slot] - 1] != key) {
            slot = (slot + 1) & mask;
        }
        return slot;
    }

    private void grow() {
        keys = Arrays.copyOf(keys, 2 * size);
        slots = new int[8 * size];
        for (int i = 0; i < size; i++) {
            slots[slotOf(keys[i])] = i + 1;
        }
    }
}
