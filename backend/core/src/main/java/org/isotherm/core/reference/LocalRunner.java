package org.isotherm.core.reference;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.isotherm.core.rows.Micros;
import org.isotherm.core.rows.Progress;
import org.isotherm.core.rows.RowBlock;
import org.isotherm.core.rows.RowRanges;
import org.isotherm.core.rows.RowSource;
import org.jspecify.annotations.Nullable;

/**
 * Executes passes in this process. All rows are one part, whose batches the passes share out among the threads. That
 * keeps one copy of the sums in memory, and every result the same to the last bit for any number of threads.
 */
public record LocalRunner(RowSource source) implements PassRunner {
    @Override
    public boolean timed() {
        return source.timed();
    }

    @Override
    public <R> Result<R> run(ReferenceRows rows, Pass<R> pass, Progress progress, String stage) {
        Pass.Part<R> part = pass.start(0);
        Tally tally = rows.read(source, pass.needsTimes(), progress, stage, part::add);
        return new Result<>(part.finish(), tally);
    }

    @Override
    public void collect(ReferenceRows sample, Progress progress, String stage, Consumer<RowBatch> action) {
        sample.read(source, true, progress, stage, action);
    }

    @Override
    public List<RowBlock> read(RowRanges rows, List<String> channels) {
        List<RowBlock> blocks = new ArrayList<>();
        for (Slices.Step step : Slices.plan(source, rows, 0)) {
            RowBlock block = source.read(step.block(), channels, true);
            long first = step.extent().firstRow();
            step.chosen()
                    .forEach(
                            range -> blocks.add(block.slice((int) (range.from() - first), (int) (range.to() - first))));
        }
        return blocks;
    }

    @Override
    public @Nullable Instant timeOf(long row) {
        if (!source.timed()) {
            return null;
        }
        Slices.Step step = Slices.plan(source, RowRanges.of(row, row + 1), 0).get(0);
        long[] times = source.read(step.block(), List.of(), true).times();
        return times == null
                ? null
                : Micros.instant(times[(int) (row - step.extent().firstRow())]);
    }
}
