package org.isotherm.server.report;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import org.apache.commons.codec.digest.DigestUtils;
import org.isotherm.server.report.content.Assessment;
import org.isotherm.server.report.content.Condition;
import org.isotherm.server.structure.Structure;
import org.isotherm.server.web.ApiException;
import org.isotherm.server.web.Page;
import org.isotherm.server.web.Paging;
import org.isotherm.server.web.StoredJson;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** The stored reports. None is ever changed, and each is reached only through its structure. */
@Component
class IssuedReports {
    private static final String SELECT = """
            select id, structure, from_time, to_time, title, state, assessment, schedule, issued_by, issued_at, sha256,
                octet_length(pdf) as bytes
            from issued_report where structure = ?\s""";

    private final JdbcClient jdbc;

    IssuedReports(JdbcClient jdbc) {
        this.jdbc = jdbc;
    }

    /** {@code schedule} names the scheduled period that it is for, which can have only one. */
    void add(IssuedReport report, @Nullable String schedule, byte[] pdf) {
        jdbc.sql("""
                        insert into issued_report (id, structure, from_time, to_time, title, state, assessment, schedule,
                            issued_by, issued_at, sha256, pdf)
                        values (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)""")
                .params(report.id(), report.structure())
                .params(report.from().atOffset(ZoneOffset.UTC), report.to().atOffset(ZoneOffset.UTC))
                .params(report.title(), report.state().name())
                .param(report.assessment() == null ? null : StoredJson.write(report.assessment()))
                .param(schedule)
                .params(report.issuedBy(), report.issuedAt().atOffset(ZoneOffset.UTC), report.sha256())
                .param(pdf)
                .update();
    }

    boolean hasScheduled(Structure structure, String schedule) {
        return jdbc.sql("select exists (select from issued_report where structure = ? and schedule = ?)")
                .params(structure.id(), schedule)
                .query(Boolean.class)
                .single();
    }

    /** The latest period first. */
    Page<IssuedReport> list(Structure structure, Paging paging) {
        return paging.page(jdbc.sql(SELECT + "order by to_time desc, issued_at desc, id offset ? limit ?")
                .params(structure.id(), paging.offset(), paging.size() + 1)
                .query(IssuedReports::report)
                .list());
    }

    IssuedReport get(Structure structure, String id) {
        return jdbc.sql(SELECT + "and id = ?")
                .params(structure.id(), id)
                .query(IssuedReports::report)
                .optional()
                .orElseThrow(() -> unknown(id));
    }

    /** Never gives bytes other than those that were issued. */
    byte[] pdf(IssuedReport report) {
        byte[] pdf = jdbc.sql("select pdf from issued_report where id = ?")
                .param(report.id())
                .query((row, number) -> row.getBytes(1))
                .optional()
                .orElseThrow(() -> unknown(report.id()));
        if (!DigestUtils.sha256Hex(pdf).equals(report.sha256())) {
            throw ApiException.of(
                    HttpStatus.INTERNAL_SERVER_ERROR,
                    "The stored report no longer matches its checksum. Restore it from a backup.");
        }
        return pdf;
    }

    void delete(IssuedReport report) {
        jdbc.sql("delete from issued_report where id = ?").param(report.id()).update();
    }

    static @Nullable Assessment assessment(ResultSet row) throws SQLException {
        String json = row.getString("assessment");
        return json == null ? null : StoredJson.read(json, Assessment.class);
    }

    private static IssuedReport report(ResultSet row, int number) throws SQLException {
        return new IssuedReport(
                row.getString("id"),
                row.getString("structure"),
                row.getObject("from_time", OffsetDateTime.class).toInstant(),
                row.getObject("to_time", OffsetDateTime.class).toInstant(),
                row.getString("title"),
                Condition.valueOf(row.getString("state")),
                assessment(row),
                row.getString("schedule") != null,
                row.getString("issued_by"),
                row.getTimestamp("issued_at").toInstant(),
                row.getInt("bytes"),
                row.getString("sha256"));
    }

    private static ApiException unknown(String id) {
        return ApiException.notFound("There is no report '" + id + "'.");
    }
}
