package org.isotherm.core.numeric;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class OrderStatisticsTest {
    @Test
    void everyPlaceHasTheValueThatSortingGives() {
        Random random = new Random(1);
        List<IntToDoubleFunction> kinds =
                List.of(i -> random.nextGaussian(), i -> random.nextInt(4), i -> 7, i -> -i, i -> Math.abs(i - 250));
        for (IntToDoubleFunction kind : kinds) {
            for (int size : new int[] {1, 32, 33, 500}) {
                double[] values = IntStream.range(0, size).mapToDouble(kind).toArray();
                double[] sorted = Arrays.stream(values).sorted().toArray();
                double[] reused = values.clone();
                for (int index = 0; index < size; index++) {
                    assertThat(OrderStatistics.at(values.clone(), index)).isEqualTo(sorted[index]);
                    assertThat(OrderStatistics.at(reused, index)).isEqualTo(sorted[index]);
                }
            }
        }
    }
}
