package org.isotherm.server.series;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class DecimalsTest {
    private final Random random = new Random(5);

    @Test
    void givesBackEveryBitOfWhatItPacks() {
        int packedColumns = 0;
        for (int round = 0; round < 20_000; round++) {
            double[] values = column();
            byte[] packed = Decimals.pack(values, 0);
            if (packed != null) {
                double[] unpacked = new double[values.length];
                Decimals.unpack(packed, unpacked);
                assertArrayEquals(values, unpacked);
                assertThat(packed.length).isLessThan(values.length * Double.BYTES);
                packedColumns++;
            }
        }
        assertThat(packedColumns).isBetween(5_000, 19_000);
    }

    @Test
    void takesTheBitsThatTheRangeNeeds() {
        double[] temperatures =
                IntStream.range(0, 8000).mapToDouble(i -> (i - 2000) / 100.0).toArray();

        assertThat(Decimals.pack(temperatures, 0)).hasSize(17 + 8000 * 13 / 8);
    }

    @Test
    void leavesOtherValuesAlone() {
        for (double odd : new double[] {Math.PI, 0.1 + 0.2, 1e15, Double.MIN_VALUE, Double.POSITIVE_INFINITY}) {
            double[] values = new double[100];
            Arrays.fill(values, 0.5);
            values[99] = odd;
            assertThat(Decimals.pack(values, 0)).isNull();
        }
    }

    /** Values as a file would give them, of up to 17 digits, and with a varying number of places. */
    private double[] column() {
        long spread = 1L << random.nextInt(55);
        long centre = random.nextBoolean() ? 0 : random.nextLong() >> random.nextInt(10, 64);
        int places = random.nextInt(25);
        int fewerPlaces = 1 + random.nextInt(4);
        return IntStream.range(0, 1 + random.nextInt(60))
                .mapToDouble(row -> switch (random.nextInt(20)) {
                    case 0 -> Double.NaN;
                    case 1 -> -0.0;
                    default ->
                        Double.parseDouble((centre + random.nextLong(-spread, spread)) + "e"
                                + (random.nextInt(fewerPlaces) - places));
                })
                .toArray();
    }
}
