package org.isotherm.server.structure;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Timestamp;
import java.util.List;
import java.util.Optional;
import org.isotherm.server.access.Caller;
import org.isotherm.server.access.Scope;
import org.isotherm.server.audit.AuditLog;
import org.isotherm.server.web.ApiException;
import org.isotherm.server.web.Ids;
import org.isotherm.server.web.Page;
import org.isotherm.server.web.Paging;
import org.isotherm.server.web.Times;
import org.jspecify.annotations.Nullable;
import org.postgresql.util.PSQLException;
import org.springframework.dao.DataIntegrityViolationException;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;

/** Finds, makes, changes and deletes structures. */
@Service
public class Structures {
    private final JdbcClient jdbc;
    private final AuditLog audit;

    Structures(JdbcClient jdbc, AuditLog audit) {
        this.jdbc = jdbc;
        this.audit = audit;
    }

    public Optional<Structure> find(Scope scope, String id) {
        return select(scope, "id = ?", id).stream().findFirst();
    }

    /** The structure, or a 404. */
    public Structure get(Scope scope, String id) {
        return find(scope, id).orElseThrow(() -> unknown(id));
    }

    /** Those whose name or owner holds a text, in any case, by name. */
    public List<Structure> search(Scope scope, String text) {
        return search(scope, text, 0, Integer.MAX_VALUE);
    }

    /**
     * Where something new belongs: in the structure that the request chooses, or else in none. A limited caller would
     * not see it there, so it goes to their structure, and they must choose if they have several.
     */
    public @Nullable String placeFor(Scope scope, @Nullable String chosen) {
        if (chosen != null && !chosen.isEmpty() && !chosen.equals(StructureChoice.NONE)) {
            return get(scope, chosen).id();
        }
        if (!scope.limited()) {
            return null;
        }
        List<Structure> own = search(scope, "", 0, 2);
        if (own.size() != 1 || StructureChoice.NONE.equals(chosen)) {
            throw ApiException.unusable("Give 'structure': the id of one of your structures.");
        }
        return own.get(0).id();
    }

    @Transactional
    public Structure create(StructureRequest request, Caller caller) {
        requireUnlimited(caller, "add");
        Structure made = request.appliedTo(new Structure(Ids.next(), "", "", "", "UTC", caller.name(), Times.now()));
        jdbc.sql("""
                        insert into structure (id, name, owner, description, time_zone, created_by, created_at)
                        values (?, ?, ?, ?, ?, ?, ?)""")
                .params(made.id(), made.name(), made.owner(), made.description(), made.timeZone())
                .params(made.createdBy(), Timestamp.from(made.createdAt()))
                .update();
        audit.record(caller, "structure.create", made.id(), describe(made));
        return made;
    }

    Page<Structure> page(Scope scope, String text, Paging paging) {
        return paging.page(search(scope, text, paging.offset(), paging.size() + 1));
    }

    @Transactional
    Structure change(String id, StructureRequest request, Caller caller) {
        Structure before = select(caller.scope(), "id = ? for no key update", id).stream()
                .findFirst()
                .orElseThrow(() -> unknown(id));
        Structure after = request.appliedTo(before);
        jdbc.sql("update structure set name = ?, owner = ?, description = ?, time_zone = ? where id = ?")
                .params(after.name(), after.owner(), after.description(), after.timeZone(), id)
                .update();
        audit.record(caller, "structure.change", id, describe(before) + " to " + describe(after));
        return after;
    }

    /** Whatever would be lost has a foreign key to its structure, so no feature needs to be asked. */
    @Transactional
    void delete(String id, Caller caller) {
        Structure structure = get(caller.scope(), id);
        requireUnlimited(caller, "delete");
        try {
            jdbc.sql("delete from structure where id = ?").param(id).update();
        } catch (DataIntegrityViolationException held) {
            throw ApiException.conflict(
                    "'" + structure.name() + "' still has " + holdings(held) + ". Move or delete them first.");
        }
        audit.record(caller, "structure.delete", id, describe(structure));
    }

    static ApiException unknown(String id) {
        return ApiException.notFound("There is no structure '" + id + "'.");
    }

    private List<Structure> search(Scope scope, String text, long offset, int most) {
        return select(
                scope,
                "strpos(lower(name || ' ' || owner), lower(?)) > 0 order by lower(name), id offset ? limit ?",
                text,
                offset,
                most);
    }

    private List<Structure> select(Scope scope, String condition, Object... parameters) {
        return jdbc.sql("select * from structure where " + scope.sql("id") + " and " + condition)
                .params(parameters)
                .query(Structures::structure)
                .list();
    }

    private static void requireUnlimited(Caller caller, String verb) {
        if (caller.scope().limited()) {
            throw ApiException.forbidden("Your role holds only in some structures, so you cannot " + verb + " one.");
        }
    }

    private static String holdings(DataIntegrityViolationException held) {
        return held.getMostSpecificCause() instanceof PSQLException cause && cause.getServerErrorMessage() != null
                ? String.valueOf(cause.getServerErrorMessage().getTable()).replace('_', ' ') + "s"
                : "things of its own";
    }

    private static String describe(Structure structure) {
        return structure.name() + (structure.owner().isEmpty() ? "" : " of " + structure.owner()) + ", "
                + structure.timeZone();
    }

    private static Structure structure(ResultSet row, int number) throws SQLException {
        return new Structure(
                row.getString("id"),
                row.getString("name"),
                row.getString("owner"),
                row.getString("description"),
                row.getString("time_zone"),
                row.getString("created_by"),
                row.getTimestamp("created_at").toInstant());
    }
}
