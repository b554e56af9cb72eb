package org.isotherm.formats.read;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RowSorterTest {
    @ParameterizedTest
    @ValueSource(ints = {1, 4000, 1 << 20})
    void sortsStablyInAnyMemory(int memoryBytes, @TempDir Path folder) throws IOException {
        Random random = new Random(1);
        List<List<Long>> rows = new ArrayList<>();
        List<List<Long>> sorted = new ArrayList<>();
        try (Scratch scratch = new Scratch(folder);
                RowSorter sorter = new RowSorter(2, memoryBytes, scratch)) {
            for (long row = 0; row < 5001; row++) {
                long time = random.nextInt(300) - 100L;
                rows.add(List.of(time, row, -row));
                sorter.add(time, new double[] {(double) row, (double) -row});
            }
            sorter.drainTo((time, values) -> sorted.add(List.of(time, (long) values[0], (long) values[1])));
        }
        rows.sort(Comparator.comparing(row -> row.get(0)));
        assertThat(sorted).isEqualTo(rows);
        assertThat(folder).isEmptyDirectory();
    }
}
