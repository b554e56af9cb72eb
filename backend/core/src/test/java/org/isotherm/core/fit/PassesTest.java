package org.isotherm.core.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.isotherm.core.model.Model;
import org.isotherm.core.reference.Lags;
import org.isotherm.core.reference.LocalRunner;
import org.isotherm.core.reference.OutputEnds;
import org.isotherm.core.reference.Pass;
import org.isotherm.core.reference.PassRunner;
import org.isotherm.core.reference.ReferenceRows;
import org.isotherm.core.reference.RowBatch;
import org.isotherm.core.reference.Surroundings;
import org.isotherm.core.reference.Tally;
import org.isotherm.core.report.Reference;
import org.isotherm.core.rows.ArrayRowSource;
import org.isotherm.core.rows.Progress;
import org.isotherm.core.rows.RowBlock;
import org.isotherm.core.rows.RowRanges;
import org.isotherm.core.rows.RowSource;
import org.isotherm.core.settings.Confounder;
import org.isotherm.core.settings.Covariate;
import org.isotherm.core.settings.FitSettings;
import org.isotherm.core.settings.Lag;
import org.isotherm.core.settings.Missing;
import org.isotherm.core.testing.Sample;
import org.junit.jupiter.api.Test;

/** A fit whose passes run in parts, as on several machines, against the same fit in one process. */
class PassesTest {
    private final Sample sample = Sample.of(1, 40_000, 3);

    /** Cuts the rows unevenly, with an empty part, and sends plan, pass and results through their serial form. */
    private record SplittingRunner(LocalRunner local) implements PassRunner {
        private static final long[] CUTS = {0, 1, 703, 703, 9001, 9050, 31_111, 40_000};

        @Override
        public <R> Result<R> run(ReferenceRows rows, Pass<R> pass, Progress progress, String stage) {
            Result<R> merged = null;
            for (int i = 1; i < CUTS.length; i++) {
                Pass.Part<R> part =
                        sent(pass).start(merged == null ? 0 : merged.tally().used());
                Surroundings around = sent(surroundings(rows, CUTS[i - 1], CUTS[i]));
                RowSource own = new Excerpt(local, CUTS[i - 1], CUTS[i]);
                Tally tally = sent(rows).readPart(own, around, pass.needsTimes(), progress, stage, part::add);
                Result<R> next = sent(new Result<>(part.finish(), tally));
                merged = merged == null
                        ? next
                        : new Result<>(
                                pass.merge(merged.value(), next.value()),
                                merged.tally().plus(next.tally()));
            }
            return merged;
        }

        private Surroundings surroundings(ReferenceRows rows, long from, long to) {
            Lags lags = new Lags(rows, null);
            local.read(RowRanges.of(0, from), rows.settings().channels()).forEach(lags::warmUp);
            return new Surroundings(
                    lags.state(),
                    OutputEnds.of(rows, new Excerpt(local, 0, from)),
                    OutputEnds.of(rows, new Excerpt(local, to, local.source().rows())));
        }

        @Override
        public boolean timed() {
            return local.timed();
        }

        @Override
        public void collect(ReferenceRows sample, Progress progress, String stage, Consumer<RowBatch> action) {
            local.collect(sent(sample), progress, stage, action);
        }

        @Override
        public List<RowBlock> read(RowRanges rows, List<String> channels) {
            return local.read(sent(rows), channels);
        }

        @Override
        public Instant timeOf(long row) {
            return local.timeOf(row);
        }

        @SuppressWarnings("unchecked")
        private static <T> T sent(T value) {
            ByteArrayOutputStream bytes = new ByteArrayOutputStream();
            try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
                out.writeObject(value);
                out.flush();
                return (T) new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();
            } catch (IOException | ClassNotFoundException e) {
                throw new AssertionError(e);
            }
        }
    }

    /** Some rows of a table as one block, and no others. */
    private record Excerpt(LocalRunner table, long from, long to) implements RowSource {
        @Override
        public List<String> channels() {
            return table.source().channels();
        }

        @Override
        public boolean timed() {
            return table.timed();
        }

        @Override
        public List<Extent> blocks() {
            return from == to ? List.of() : List.of(new Extent(from, (int) (to - from), 0, 0));
        }

        @Override
        public RowBlock read(int block, List<String> channels, boolean withTimes) {
            ArrayRowSource whole = ((ArrayRowSource) table.source()).inBlocksOf(Integer.MAX_VALUE);
            return whole.read(0, channels, withTimes).slice((int) from, (int) to);
        }
    }

    @Test
    void aTunedLagAndFilledGapsCrossTheParts() {
        Sample.set(sample.x()[1], i -> (i > 8990 && i < 9100) || i % 37 == 0 ? Double.NaN : sample.x()[1][i]);
        agree(
                sample.source(),
                sample.defaults()
                        .withMissing(Missing.INTERPOLATE)
                        .withConfounders(List.of(Confounder.of("T").withLag(Lag.AUTO))));
    }

    @Test
    void blocksOfRowsCountOnlyUsableRows() {
        Sample.set(sample.z()[0], i -> i % 11 == 0 ? Double.NaN : sample.z()[0][i]);
        agree(sample.untimed(), sample.defaults());
    }

    @Test
    void covariatesOutliersAndStuckRowsCrossTheParts() {
        Sample.set(sample.x()[0], i -> sample.x()[0][i] + 0.1 * sample.z()[1][i]);
        Arrays.fill(sample.z()[1], 8990, 9010, Double.NaN);
        Arrays.fill(sample.x()[1], 8980, 9070, 1);
        Sample.set(sample.x()[2], i -> sample.x()[2][i] + (i > 700 && i < 706 ? 50 : 0));
        Model model = agree(
                sample.source(),
                sample.defaults()
                        .withSeason(true)
                        .withCovariates(List.of(new Covariate("U", List.of(Duration.ofHours(5))))));
        assertThat(model.description().reference().leftOut()).isEqualTo(new Reference.LeftOut(0, 0, 0, 5, 90));
    }

    private Model agree(ArrayRowSource table, FitSettings settings) {
        RowSource source = table.inBlocksOf(500);
        RowRanges rows = RowRanges.all(source).without(20_000, 20_500);
        Model whole = Fitter.fit(source, rows, settings, Progress.NONE);
        Model parts = Fitter.fit(new SplittingRunner(new LocalRunner(source)), rows, settings, Progress.NONE);
        assertThat(parts.settings()).isEqualTo(whole.settings());
        assertThat(parts.description().reference().leftOut())
                .isEqualTo(whole.description().reference().leftOut());
        assertThat(parts.description().warnings()).isEqualTo(whole.description().warnings());
        assertThat(parts.limit(3)).isCloseTo(whole.limit(3), withinPercentage(0.1));
        assertThat(sample.distances(parts)).containsExactly(sample.distances(whole), within(1e-3));
        return parts;
    }
}
