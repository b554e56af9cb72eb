package org.isotherm.server.correction;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Timestamp;
import java.util.List;
import org.isotherm.core.rows.Micros;
import org.isotherm.server.access.Caller;
import org.isotherm.server.access.Scope;
import org.isotherm.server.audit.AuditLog;
import org.isotherm.server.dataset.Appends;
import org.isotherm.server.dataset.Dataset;
import org.isotherm.server.dataset.Datasets;
import org.isotherm.server.series.Correction;
import org.isotherm.server.series.Correction.CorrectionAction;
import org.isotherm.server.web.ApiException;
import org.isotherm.server.web.Times;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;

/** Keeps each dataset's corrections, undone ones too. A change is one transaction with its monitors' new scores. */
@Service
public class Corrections {
    /** A chart reads the rows around each one's start and end, so this bounds its work. */
    private static final int MOST_IN_FORCE = 1000;

    private final JdbcClient jdbc;
    private final Datasets datasets;
    private final Appends appends;
    private final AuditLog audit;

    Corrections(JdbcClient jdbc, Datasets datasets, Appends appends, AuditLog audit) {
        this.jdbc = jdbc;
        this.datasets = datasets;
        this.appends = appends;
        this.audit = audit;
    }

    /** A dataset's corrections in the order in which they were made, with those that have been undone. */
    public List<CorrectionEntry> of(String dataset) {
        return jdbc.sql("select * from correction where dataset = ? order by position")
                .param(dataset)
                .query((row, number) -> entry(row))
                .list();
    }

    @Transactional
    CorrectionEntry add(String id, CorrectionRequest request, Caller caller) {
        Dataset dataset = datasets.lock(caller.scope(), id);
        requireTimes(dataset);
        CorrectionEntry entry = request.checked(caller.name());
        datasets.snapshot(caller.scope(), id).requireChannels(List.of(entry.channel()));
        if (dataset.corrections() >= MOST_IN_FORCE) {
            throw ApiException.unusable("A dataset may have up to " + MOST_IN_FORCE
                    + " corrections in force. Undo some, and cover their periods with one.");
        }
        jdbc.sql("""
                        insert into correction
                            (id, dataset, channel, action, from_time, to_time, value, comment, created_by, created_at)
                        values (?, ?, ?, ?, ?, ?, ?, ?, ?, ?)""")
                .params(entry.id(), id, entry.channel(), entry.action().name(), Times.micros(entry.from()))
                .param(entry.to() == null ? null : Times.micros(entry.to()))
                .param(entry.value())
                .params(entry.comment(), entry.createdBy(), Timestamp.from(entry.createdAt()))
                .update();
        apply(caller.scope(), id, entry);
        audit.record(
                caller,
                "dataset.correct",
                id,
                entry.inWords() + (entry.comment().isEmpty() ? "" : ": " + entry.comment()));
        return entry;
    }

    /** Undoing a correction a second time changes nothing. */
    @Transactional
    void undo(String id, String correction, Caller caller) {
        datasets.lock(caller.scope(), id);
        CorrectionEntry entry = of(id).stream()
                .filter(candidate -> candidate.id().equals(correction))
                .findFirst()
                .orElseThrow(() -> ApiException.notFound("The dataset has no correction '" + correction + "'."));
        if (entry.undoneAt() == null) {
            jdbc.sql("update correction set undone_by = ?, undone_at = ? where id = ?")
                    .params(caller.name(), Timestamp.from(Times.now()), correction)
                    .update();
            apply(caller.scope(), id, entry);
            audit.record(caller, "dataset.undo-correction", id, entry.inWords());
        }
    }

    static void requireTimes(Dataset dataset) {
        if (!dataset.timed()) {
            throw ApiException.unusable(
                    "A correction covers a period of time, and dataset '" + dataset.name()
                            + "' has no times. Leave its wrong rows out of a job with 'data.exclude', or upload a mended file.");
        }
    }

    private void apply(Scope scope, String dataset, CorrectionEntry changed) {
        List<Correction> inForce = of(dataset).stream()
                .filter(entry -> entry.undoneAt() == null)
                .map(CorrectionEntry::correction)
                .toList();
        appends.correct(scope, dataset, inForce, changed.correction());
    }

    private static CorrectionEntry entry(ResultSet row) throws SQLException {
        Long to = row.getObject("to_time", Long.class);
        Timestamp undoneAt = row.getTimestamp("undone_at");
        return new CorrectionEntry(
                row.getString("id"),
                row.getString("channel"),
                CorrectionAction.valueOf(row.getString("action")),
                Micros.instant(row.getLong("from_time")),
                to == null ? null : Micros.instant(to),
                row.getObject("value", Double.class),
                row.getString("comment"),
                row.getString("created_by"),
                row.getTimestamp("created_at").toInstant(),
                row.getString("undone_by"),
                undoneAt == null ? null : undoneAt.toInstant());
    }
}
