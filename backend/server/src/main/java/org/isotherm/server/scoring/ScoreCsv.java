package org.isotherm.server.scoring;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.isotherm.formats.export.CsvWriter;
import org.jspecify.annotations.Nullable;

/** Scores as rows of a CSV file. A caller may add columns of its own after these, and so ends each row itself. */
public record ScoreCsv(ScoreColumns columns) {
    public List<String> header() {
        List<String> names =
                new ArrayList<>(List.of("time", "row", "d2", "dof", "limit", "alarm", "extrapolated", "unscored"));
        List<String> all = columns.names();
        columns.confounders().forEach(channel -> names.add("at:" + channel));
        names.addAll(all.subList(all.indexOf("at:0") + columns.confounders().size(), all.size()));
        return names;
    }

    public CsvWriter cells(CsvWriter csv, RowScore score) {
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
        return csv;
    }

    /** Writes a whole file. */
    void write(CsvWriter csv, Iterable<RowScore> scores) throws IOException {
        csv.header(header());
        for (RowScore score : scores) {
            cells(csv, score).endRow();
        }
        csv.flush();
    }

    private void byOutput(CsvWriter csv, @Nullable Map<String, @Nullable Double> values) {
        columns.outputs().forEach(output -> csv.cell(values == null ? null : values.get(output)));
    }
}
