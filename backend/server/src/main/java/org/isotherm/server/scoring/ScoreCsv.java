package org.isotherm.server.scoring;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.isotherm.formats.export.CsvWriter;
import org.jspecify.annotations.Nullable;

/**
 * Scores as rows of a CSV file. A caller may add columns of its own. They come before the bands and {@code imputed}, so
 * that no column's position depends on whether those are there.
 */
public record ScoreCsv(ScoreColumns columns) {
    public List<String> header(List<String> own) {
        List<String> names =
                new ArrayList<>(List.of("time", "row", "d2", "dof", "limit", "alarm", "extrapolated", "unscored"));
        columns.confounders().forEach(channel -> names.add("at:" + channel));
        if (columns.explained()) {
            Stream.of("observed:", "expected:", "contribution:").forEach(kind -> names.addAll(named(kind)));
        }
        names.addAll(own);
        if (columns.banded()) {
            names.addAll(named("band:"));
        }
        columns.covariates().forEach(channel -> names.add("imputed:" + channel));
        return names;
    }

    /** Writes a whole row, in which {@code own} writes the caller's cells. */
    public void row(CsvWriter csv, RowScore score, Runnable own) throws IOException {
        csv.cell(score.time())
                .integer(score.row())
                .cell(score.d2())
                .integer(score.dof())
                .cell(score.limit())
                .integer(score.alarm() ? 1 : 0)
                .integer(score.extrapolated() ? 1 : 0)
                .text(score.unscored());
        for (int c = 0; c < columns.confounders().size(); c++) {
            csv.number(c < score.at().length ? score.at()[c] : Double.NaN);
        }
        if (columns.explained()) {
            byOutput(csv, score.observed());
            byOutput(csv, score.expected());
            byOutput(csv, score.contributions());
        }
        own.run();
        if (columns.banded()) {
            byOutput(csv, score.bands());
        }
        columns.covariates().forEach(channel -> csv.integer(score.imputed().contains(channel) ? 1 : 0));
        csv.endRow();
    }

    /** Writes a whole file. */
    void write(CsvWriter csv, Iterable<RowScore> scores) throws IOException {
        csv.header(header(List.of()));
        for (RowScore score : scores) {
            row(csv, score, () -> {});
        }
        csv.flush();
    }

    private List<String> named(String kind) {
        return columns.outputs().stream().map(output -> kind + output).toList();
    }

    private void byOutput(CsvWriter csv, @Nullable Map<String, @Nullable Double> values) {
        columns.outputs().forEach(output -> csv.cell(values == null ? null : values.get(output)));
    }
}
