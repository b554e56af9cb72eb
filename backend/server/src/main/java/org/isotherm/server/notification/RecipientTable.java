package org.isotherm.server.notification;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Timestamp;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.isotherm.core.alarm.AlarmKind;
import org.isotherm.core.alarm.AlarmLevel;
import org.isotherm.server.outbox.DestinationType;
import org.isotherm.server.structure.Structure;
import org.isotherm.server.web.ApiException;
import org.isotherm.server.web.Page;
import org.isotherm.server.web.Paging;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** The outbox's destinations that belong to a structure. A look-up takes the structure, which only a scope gives. */
@Component
class RecipientTable {
    private final JdbcClient jdbc;

    RecipientTable(JdbcClient jdbc) {
        this.jdbc = jdbc;
    }

    Page<StoredRecipient> page(Structure structure, Paging paging) {
        return paging.page(select(
                "structure = ? order by created_at, id offset ? limit ?",
                structure.id(),
                paging.offset(),
                paging.size() + 1));
    }

    Optional<StoredRecipient> find(Structure structure, String id) {
        return select("structure = ? and id = ?", structure.id(), id).stream().findFirst();
    }

    StoredRecipient get(Structure structure, String id) {
        return find(structure, id).orElseThrow(() -> unknown(id));
    }

    StoredRecipient lock(Structure structure, String id) {
        return select("structure = ? and id = ? for no key update", structure.id(), id).stream()
                .findFirst()
                .orElseThrow(() -> unknown(id));
    }

    /** Empty if another server is working for it. This lock does not hold up an alarm's transaction. */
    Optional<StoredRecipient> tryLock(String id) {
        return select("id = ? for no key update skip locked", id).stream().findFirst();
    }

    /** Those that hear of alarms at the warning level. The lock holds off their deletion. */
    List<StoredRecipient> takingWarnings(Structure structure) {
        return select(
                "structure = ? and enabled and least_level = 'WARNING' and cardinality(kinds) > 0 for key share",
                structure.id());
    }

    /** Those that pass alarms on to one. */
    List<StoredRecipient> forwardingTo(StoredRecipient second) {
        return select("forward_to = ? order by created_at, id", second.id());
    }

    /** Adds or changes one. A pause that its receiver has asked for ends with a change of address. */
    void save(StoredRecipient recipient) {
        jdbc.sql("""
                        insert into destination as d (id, structure, type, description, address, secret, kinds,
                            least_level, remind_after, forward_after, forward_to, enabled, disabled_reason, created_by,
                            created_at)
                        values (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)
                        on conflict (id) do update set description = excluded.description, address = excluded.address,
                            secret = excluded.secret, kinds = excluded.kinds, least_level = excluded.least_level,
                            remind_after = excluded.remind_after, forward_after = excluded.forward_after,
                            forward_to = excluded.forward_to, enabled = excluded.enabled,
                            disabled_reason = excluded.disabled_reason,
                            not_before = case when d.address = excluded.address then d.not_before end""")
                .params(recipient.id(), recipient.structure(), recipient.type().name(), recipient.name())
                .params(recipient.address(), recipient.secret())
                .param(recipient.kinds().stream().map(AlarmKind::name).toArray(String[]::new))
                .param(recipient.leastLevel().name())
                .param(millis(recipient.remindAfter()))
                .param(millis(recipient.forwardAfter()))
                .param(recipient.forwardTo())
                .param(recipient.enabled())
                .param(recipient.disabledReason())
                .params(recipient.createdBy(), Timestamp.from(recipient.createdAt()))
                .update();
    }

    void delete(StoredRecipient recipient) {
        jdbc.sql("delete from destination where id = ?").param(recipient.id()).update();
    }

    private List<StoredRecipient> select(String condition, Object... parameters) {
        return jdbc.sql("select * from destination where " + condition)
                .params(parameters)
                .query(RecipientTable::recipient)
                .list();
    }

    private static StoredRecipient recipient(ResultSet row, int number) throws SQLException {
        return new StoredRecipient(
                row.getString("id"),
                row.getString("structure"),
                DestinationType.valueOf(row.getString("type")),
                row.getString("description"),
                row.getString("address"),
                row.getString("secret"),
                Stream.of((String[]) row.getArray("kinds").getArray())
                        .map(AlarmKind::valueOf)
                        .toList(),
                AlarmLevel.valueOf(row.getString("least_level")),
                duration(row.getObject("remind_after", Long.class)),
                duration(row.getObject("forward_after", Long.class)),
                row.getString("forward_to"),
                row.getBoolean("enabled"),
                row.getString("disabled_reason"),
                row.getString("created_by"),
                row.getTimestamp("created_at").toInstant());
    }

    private static @Nullable Long millis(@Nullable Duration wait) {
        return wait == null ? null : wait.toMillis();
    }

    private static @Nullable Duration duration(@Nullable Long millis) {
        return millis == null ? null : Duration.ofMillis(millis);
    }

    private static ApiException unknown(String id) {
        return ApiException.notFound("There is no recipient '" + id + "'.");
    }
}
