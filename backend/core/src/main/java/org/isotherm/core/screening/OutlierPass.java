package org.isotherm.core.screening;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.isotherm.core.numeric.Parallel;
import org.isotherm.core.reference.Pass;
import org.isotherm.core.reference.RowBatch;

/** Finds each output's values that fail an {@link OutlierScreen}. */
public record OutlierPass(OutlierScreen screen) implements Pass<List<OutlierPass.Outliers>> {
    /** The runs that are kept of all outputs together. Beyond that, the mildest are only counted. */
    private static final int MOST_RUNS = 100_000;

    /** One output's outliers. */
    public static final class Outliers implements Serializable {
        private static final long serialVersionUID = 1L;

        final List<RowRun> runs = new ArrayList<>();
        long count;
    }

    @Override
    public Part<List<Outliers>> start(long firstPosition) {
        List<Outliers> found =
                Stream.generate(Outliers::new).limit(screen.lines().length).toList();
        return new Part<>() {
            private long position = firstPosition;
            private int[] bins = {};

            @Override
            public void add(RowBatch batch) {
                double[] z = batch.confounders()[0];
                bins = bins.length < batch.size() ? new int[batch.size()] : bins;
                for (int i = 0; i < batch.size(); i++) {
                    bins[i] = screen.binOf(z[i], i == 0 ? 0 : bins[i - 1]);
                }
                Parallel.forEach(found.size(), j -> scan(batch, position, bins, j, found.get(j)));
                position += batch.size();
            }

            @Override
            public List<Outliers> finish() {
                return found;
            }
        };
    }

    private void scan(RowBatch batch, long position, int[] bins, int output, Outliers found) {
        double[] z = batch.confounders()[0];
        double[] values = batch.outputs()[output];
        double[][] lines = screen.lines()[output];
        double[] origins = screen.origins();
        for (int i = 0; i < batch.size(); i++) {
            double[] line = lines[bins[i]];
            double distance = Math.abs(values[i] - line[0] - line[1] * (z[i] - origins[bins[i]]));
            if (distance > OutlierScreen.THRESHOLD * line[2]) {
                found.count++;
                add(found.runs, RowRun.of(batch, position, i, i + 1, distance / line[2]));
            }
        }
    }

    @Override
    public List<Outliers> merge(List<Outliers> earlier, List<Outliers> later) {
        for (int j = 0; j < earlier.size(); j++) {
            Outliers found = earlier.get(j);
            found.count += later.get(j).count;
            later.get(j).runs.forEach(run -> add(found.runs, run));
        }
        return earlier;
    }

    private void add(List<RowRun> runs, RowRun run) {
        int last = runs.size() - 1;
        if (last >= 0 && runs.get(last).endPosition() == run.position()) {
            runs.set(last, runs.get(last).joined(run));
        } else {
            RowRun.bound(runs, MOST_RUNS / screen.lines().length, RowRun::value);
            runs.add(run);
        }
    }
}
