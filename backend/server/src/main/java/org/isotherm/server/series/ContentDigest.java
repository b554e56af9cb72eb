package org.isotherm.server.series;

import java.util.List;

/**
 * A 64-bit fingerprint of rows: the sum of a hash of each row's key, and of each value with its key and its column's
 * name. Being a sum, it is the same however the rows are cut into chunks, and needs no reading once they are stored.
 * It tells contents apart; it is not meant to withstand a forger.
 */
final class ContentDigest {
    private ContentDigest() {}

    static long of(List<String> columns, Rows rows) {
        long[] keys = new long[rows.size()];
        long sum = 0;
        for (int row = 0; row < keys.length; row++) {
            keys[row] = mix(rows.keys()[row]);
            sum += keys[row];
        }
        for (int column = 0; column < columns.size(); column++) {
            long name = columns.get(column).chars().asLongStream().reduce(0, (hash, letter) -> mix(hash + letter));
            double[] values = rows.columns()[column];
            for (int row = 0; row < keys.length; row++) {
                if (!Double.isNaN(values[row])) {
                    sum += mix((keys[row] ^ name) + Double.doubleToRawLongBits(values[row]));
                }
            }
        }
        return sum;
    }

    /** The output function of SplitMix64 (Steele, Lea and Flood 2014). */
    private static long mix(long value) {
        long bits = value + 0x9E3779B97F4A7C15L;
        bits = (bits ^ (bits >>> 30)) * 0xBF58476D1CE4E5B9L;
        bits = (bits ^ (bits >>> 27)) * 0x94D049BB133111EBL;
        return bits ^ (bits >>> 31);
    }
}
