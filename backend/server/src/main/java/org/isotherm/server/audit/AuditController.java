package org.isotherm.server.audit;

import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.Parameter;
import io.swagger.v3.oas.annotations.tags.Tag;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.isotherm.core.rows.Micros;
import org.isotherm.server.access.Permission;
import org.isotherm.server.access.Requires;
import org.isotherm.server.web.Page;
import org.isotherm.server.web.Paging;
import org.isotherm.server.web.Times;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.util.StringUtils;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

/** Reads the audit log. */
@RestController
@Tag(name = "Audit log")
class AuditController {

    private final JdbcClient jdbc;

    AuditController(JdbcClient jdbc) {
        this.jdbc = jdbc;
    }

    @GetMapping("/api/v1/audit")
    @Requires(Permission.ADMIN)
    @Operation(summary = "List who changed what, newest first")
    Page<AuditEntry> listAuditEntries(
            @RequestParam(required = false) @Nullable String actor,
            @Parameter(description = "An action such as `token.create`, or its start")
                    @RequestParam(required = false)
                    @Nullable
                    String action,
            @RequestParam(required = false) @Nullable String subject,
            @Parameter(description = "A part of the subject or of its name, such as a monitor's")
                    @RequestParam(required = false)
                    @Nullable
                    String search,
            @RequestParam(required = false) @Nullable Instant from,
            @RequestParam(required = false) @Nullable Instant to,
            Paging paging) {
        int size = paging.size();
        // The cursor is the last id seen, not a position, since new entries arrive at the head of the list.
        List<AuditEntry> found = new Search()
                .where("actor = ?", actor)
                .where("starts_with(action, ?)", action)
                .where("subject = ?", subject)
                .where(SubjectNames.MATCHING, search)
                .where("time >= ?", storable(from))
                .where("time < ?", storable(to))
                .where("id < ?", paging.offset() == 0 ? null : paging.offset())
                .newest(size + 1, jdbc);
        List<AuditEntry> read = SubjectNames.addedTo(found, jdbc);
        return read.size() > size
                ? new Page<>(read.subList(0, size), read.get(size - 1).id())
                : new Page<>(read, null);
    }

    private static @Nullable OffsetDateTime storable(@Nullable Instant time) {
        return time == null ? null : Micros.instant(Times.micros(time)).atOffset(ZoneOffset.UTC);
    }

    /** A query made of only the conditions that were given. */
    private static final class Search {
        private final StringBuilder sql = new StringBuilder("select * from audit_entry where true");
        private final List<Object> values = new ArrayList<>();

        Search where(String condition, @Nullable Object value) {
            if (value != null && !value.equals("")) {
                sql.append(" and ").append(condition);
                values.addAll(Collections.nCopies(StringUtils.countOccurrencesOf(condition, "?"), value));
            }
            return this;
        }

        List<AuditEntry> newest(int count, JdbcClient jdbc) {
            return jdbc.sql(sql + " order by id desc limit " + count)
                    .params(values)
                    .query((row, number) -> new AuditEntry(
                            Long.toString(row.getLong("id")),
                            row.getObject("time", OffsetDateTime.class).toInstant(),
                            row.getString("actor"),
                            row.getString("action"),
                            row.getString("subject"),
                            row.getString("detail"),
                            Map.of()))
                    .list();
        }
    }
}
