package org.isotherm.server.scoring;

import java.util.Iterator;
import java.util.List;
import java.util.function.LongUnaryOperator;
import java.util.stream.Stream;
import org.isotherm.core.model.Model;
import org.isotherm.core.model.Scorer;
import org.isotherm.core.report.Warning;
import org.isotherm.core.rows.Micros;
import org.isotherm.core.rows.RowBlock;
import org.isotherm.server.intake.RowBatch;
import org.isotherm.server.memory.Work;
import org.isotherm.server.model.StoredModel;
import org.isotherm.server.web.ApiException;

/** The scores of a request's rows, worked out while they are written, so that a file of any length can be scored. */
public final class SentScores implements Iterable<RowScore> {
    /** Rows are scored in pieces of about so many of the model's values, however few channels were sent. */
    private static final int PIECE_VALUES = 50_000;

    /** A value has its expectation, contribution, band and difference beside it, or is an object in a map. */
    private static final int BYTES_PER_VALUE = 96;

    private final StoredModel stored;
    private final RowBatch batch;

    SentScores(StoredModel stored, RowBatch batch) {
        this.stored = stored;
        this.batch = batch;
        Work.reserveUpTo(bytesToScore(stored, batch));
        requireOrderForLag(stored.model(), batch);
    }

    /** The rows in the pieces in which a model scores them. */
    public static Iterable<RowBlock> pieces(StoredModel stored, RowBatch batch) {
        return batch.blocksOf(
                Math.max(1, PIECE_VALUES / stored.model().channels().size()));
    }

    /** The memory that it takes to score them so. */
    public static long bytesToScore(StoredModel stored, RowBatch batch) {
        long values =
                Math.min(PIECE_VALUES, batch.rows() * stored.model().channels().size());
        return batch.bytesToRead() + BYTES_PER_VALUE * values + stored.model().growthBy(batch.rows());
    }

    /** Refuses, before any answer has begun, rows from which a model's moving averages or terms cannot be worked out. */
    public static void requireOrderForLag(Model model, RowBatch batch) {
        if (!model.settings().needsTimes()) {
            return;
        }
        boolean lagged = model.settings().warmUpMicros() > 0;
        String reason = model.settings().hasTerms()
                ? "This model has covariates, a season or a trend"
                : "This model lags a confounder";
        long before = Long.MIN_VALUE;
        for (RowBlock block : batch.blocks()) {
            long[] times = block.times();
            if (times == null) {
                throw ApiException.unusable(reason + ", so each row needs its 'time'.");
            }
            for (long time : times) {
                if (lagged && time < before) {
                    throw ApiException.unusable(reason + ", so rows must be in time order, but " + Micros.instant(time)
                            + " follows " + Micros.instant(before) + ".");
                }
                before = time;
            }
        }
    }

    ScoreColumns columns() {
        return ScoreColumns.of(stored.model(), true);
    }

    List<Warning> warnings() {
        return Stream.concat(
                        batch.warnings().stream().map(warning -> new Warning(warning.code(), warning.message())),
                        batch.rows() == 0 ? Stream.empty() : ModelChannels.warnings(stored, batch.channels()).stream())
                .toList();
    }

    @Override
    public Iterator<RowScore> iterator() {
        Scorer scorer = stored.model().scorer();
        ScoreColumns columns = columns();
        return new BlockIterator<>(
                pieces(stored, batch).iterator(),
                sent -> {
                    RowBlock block = ModelChannels.select(
                            sent, batch.names(), stored.model().channels());
                    return columns.toBlock(block, scorer.score(block, true));
                },
                columns::read,
                LongUnaryOperator.identity());
    }
}
