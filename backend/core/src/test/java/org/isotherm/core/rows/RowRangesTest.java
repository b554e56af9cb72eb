package org.isotherm.core.rows;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class RowRangesTest {
    private static List<Long> rows(RowRanges ranges) {
        return ranges.ranges().stream()
                .flatMap(range -> LongStream.range(range.from(), range.to()).boxed())
                .toList();
    }

    private static List<RowRanges.Range> some(Random random) {
        return Stream.generate(() -> random.nextInt(110) - 5)
                .limit(8)
                .map(from -> new RowRanges.Range(from, (long) from + random.nextInt(12) - 2))
                .toList();
    }

    @Test
    void theyBehaveAsSetsOfRows() {
        Random random = new Random(1);
        for (int run = 0; run < 300; run++) {
            RowRanges chosen = RowRanges.of(3, 100).without(some(random));
            List<RowRanges.Range> cuts = some(random);
            RowRanges kept = chosen.without(cuts);
            assertThat(rows(kept))
                    .isEqualTo(rows(chosen).stream()
                            .filter(row -> cuts.stream().noneMatch(cut -> row >= cut.from() && row < cut.to()))
                            .toList());
            assertThat(rows(chosen.within(20, 61)))
                    .isEqualTo(rows(chosen).stream()
                            .filter(row -> row >= 20 && row < 61)
                            .toList());
            RowRanges positions = chosen.positionsOf(kept);
            assertThat(rows(positions).stream().map(position -> rows(chosen).get(position.intValue())))
                    .isEqualTo(rows(kept));
            assertThat(rows(chosen.at(positions))).isEqualTo(rows(kept));
        }
    }
}
