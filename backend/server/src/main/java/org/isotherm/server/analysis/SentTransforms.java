package org.isotherm.server.analysis;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.stream.StreamSupport;
import org.isotherm.core.analysis.Transformer;
import org.isotherm.core.model.Scorer;
import org.isotherm.core.report.Warning;
import org.isotherm.core.rows.Progress;
import org.isotherm.core.rows.RowBlock;
import org.isotherm.formats.export.CsvWriter;
import org.isotherm.server.intake.RowBatch;
import org.isotherm.server.memory.Work;
import org.isotherm.server.model.StoredModel;
import org.isotherm.server.scoring.ModelChannels;
import org.isotherm.server.scoring.SentScores;

/** The transforms of a request's rows, worked out while they are written. They can be written once. */
final class SentTransforms {
    private final StoredModel stored;
    private final Transformer transformer;
    private final RowBatch batch;
    private final Scorer scorer;
    private long written;

    SentTransforms(StoredModel stored, Transformer transformer, RowBatch batch) {
        Work.reserveUpTo(SentScores.bytesToScore(stored, batch) + AnalysisMemory.toTransform(stored, batch.rows()));
        SentScores.requireOrderForLag(stored.model(), batch);
        this.stored = stored;
        this.transformer = transformer;
        this.batch = batch;
        this.scorer = stored.model().scorer();
    }

    boolean timed() {
        return batch.timed();
    }

    List<Warning> warnings() {
        List<Warning> warnings = new ArrayList<>(ModelChannels.warnings(stored, batch.channels()));
        batch.warnings().forEach(warning -> warnings.add(new Warning(warning.code(), warning.message())));
        return warnings;
    }

    Iterator<TransformedRow> rows() {
        return StreamSupport.stream(SentScores.pieces(stored, batch).spliterator(), false)
                .flatMap(sent -> {
                    written += sent.rows();
                    return TransformedRow.listOf(written - sent.rows(), transform(sent), transformer.columns())
                            .stream();
                })
                .iterator();
    }

    void writeTo(CsvWriter csv) throws IOException {
        for (RowBlock sent : SentScores.pieces(stored, batch)) {
            RowBlock values = transform(sent);
            csv.rows(timed() ? values : new RowBlock(values.rows(), null, values.columns()));
        }
        csv.flush();
    }

    private RowBlock transform(RowBlock sent) {
        RowBlock block =
                ModelChannels.select(sent, batch.names(), stored.model().channels());
        return transformer.apply(block, scorer.score(block, false), Progress.NONE);
    }
}
