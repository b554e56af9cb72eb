package org.isotherm.server.portfolio;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.isotherm.server.access.Caller;
import org.isotherm.server.access.Scope;
import org.isotherm.server.audit.AuditLog;
import org.isotherm.server.folder.FolderAccess;
import org.isotherm.server.model.Models;
import org.isotherm.server.portfolio.Holdings.Kind;
import org.isotherm.server.portfolio.Holdings.Thing;
import org.isotherm.server.structure.MonitorsMoved;
import org.isotherm.server.structure.StructureChoice;
import org.isotherm.server.structure.Structures;
import org.isotherm.server.web.ApiException;
import org.isotherm.server.web.Words;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ApplicationEventPublisher;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import org.springframework.transaction.annotation.Transactional;

/** Moves things between structures. All that is tied together moves together, so nothing names what lies elsewhere. */
@Component
class Moves {
    private static final Pattern ID = Pattern.compile("\\b[0-9a-f]{20}\\b");

    /** The names of the given models, which all lie in one structure. */
    private static final String NAMES = "(name, coalesce(structure, '')) in"
            + " (select name, coalesce(structure, '') from model where id = any(:ids))";

    private final Structures structures;
    private final Models models;
    private final FolderAccess folders;
    private final JdbcClient jdbc;
    private final AuditLog audit;
    private final ApplicationEventPublisher events;

    /** Exactly one is given. */
    record MoveRequest(
            @Nullable String dataset,
            @Nullable String model,
            @Nullable String monitor,
            @Nullable String run) {}

    /** {@code things} is empty if they were there already. */
    record Moved(@Nullable String from, @Nullable String to, List<Thing> things) {}

    private record Start(String id, @Nullable String structure) {}

    Moves(
            Structures structures,
            Models models,
            FolderAccess folders,
            JdbcClient jdbc,
            AuditLog audit,
            ApplicationEventPublisher events) {
        this.structures = structures;
        this.models = models;
        this.folders = folders;
        this.jdbc = jdbc;
        this.audit = audit;
        this.events = events;
    }

    @Transactional
    Moved move(MoveRequest request, String destination, boolean dryRun, Caller caller) {
        boolean out =
                destination.equals(StructureChoice.NONE) && !caller.scope().limited();
        String to = out ? null : structures.get(caller.scope(), destination).id();
        Start start = start(request, caller.scope());
        if (Objects.equals(start.structure(), to)) {
            return new Moved(to, to, List.of());
        }
        Scope source = Scope.only(start.structure());
        Moved moved = new Moved(start.structure(), to, new Holdings(source, jdbc).tiedTo(start.id()));
        if (dryRun) {
            requireFreeNames(moved);
            folders.requireMovable(ids(moved, Kind.DATASET), to);
            return moved;
        }
        lock(moved);
        Holdings holdings = new Holdings(source, jdbc);
        if (!holdings.tiedTo(start.id()).equals(moved.things())) {
            throw ApiException.conflict("What would move has just been changed. Try again.");
        }
        requireFreeNames(moved);
        folders.requireMovable(ids(moved, Kind.DATASET), to);
        moveJobs(moved, holdings);
        moveNames(moved);
        for (Kind kind : Kind.values()) {
            setStructure(Words.of(kind), ids(moved, kind), to);
        }
        if (ids(moved, Kind.MONITOR).length > 0) {
            events.publishEvent(new MonitorsMoved(to));
        }
        String way = " from " + Objects.toString(moved.from(), "none") + " to " + Objects.toString(to, "none");
        for (Thing thing : moved.things()) {
            audit.record(caller, Words.of(thing.kind()) + ".move", thing.id(), thing.name() + way);
        }
        return moved;
    }

    private Start start(MoveRequest request, Scope scope) {
        Map<Kind, @Nullable String> given = new EnumMap<>(Kind.class);
        given.put(Kind.DATASET, request.dataset());
        given.put(Kind.MODEL, request.model());
        given.put(Kind.MONITOR, request.monitor());
        given.put(Kind.RUN, request.run());
        given.values().removeIf(Objects::isNull);
        if (given.size() != 1) {
            throw ApiException.unusable("Give one of 'dataset', 'model', 'monitor' and 'run'.");
        }
        Kind kind = given.keySet().iterator().next();
        String id = kind == Kind.MODEL ? models.require(scope, request.model()).id() : given.get(kind);
        return jdbc.sql("select id, structure from " + Words.of(kind) + " where id = ? and " + scope.sql("structure"))
                .param(id)
                .query((row, number) -> new Start(row.getString(1), row.getString(2)))
                .optional()
                .orElseThrow(() -> ApiException.unusable("There is no " + Words.of(kind) + " '" + id + "'."));
    }

    /** In the order that all changes keep: datasets, monitors, names. */
    private void lock(Moved moved) {
        lock("dataset where id = any(:ids) order by id", ids(moved, Kind.DATASET));
        lock("monitor where id = any(:ids) order by id", ids(moved, Kind.MONITOR));
        lock("model_name where " + NAMES + " order by name", ids(moved, Kind.MODEL));
        lock("run where id = any(:ids) order by id", ids(moved, Kind.RUN));
    }

    private void lock(String rows, String[] ids) {
        jdbc.sql("select 1 from " + rows + " for no key update")
                .param("ids", ids)
                .query()
                .listOfRows();
    }

    private void requireFreeNames(Moved moved) {
        jdbc.sql("select name from model where " + Scope.only(moved.to()).sql("structure")
                        + " and name in (select name from model where id = any(:ids)) limit 1")
                .param("ids", ids(moved, Kind.MODEL))
                .query(String.class)
                .optional()
                .ifPresent(name -> {
                    throw ApiException.conflict("A model named '" + name + "' would move along, and the destination"
                            + " has one of that name. Delete or move that one first.");
                });
    }

    /** A name takes its counter along, in the place of one whose versions have all been deleted. */
    private void moveNames(Moved moved) {
        jdbc.sql("with old as (delete from model_name where " + NAMES + " returning name, last_version) " + """
                        insert into model_name (name, structure, last_version) select name, :to, last_version from old
                        on conflict (name, coalesce(structure, ''))
                        do update set last_version = greatest(model_name.last_version, excluded.last_version)""")
                .param("ids", ids(moved, Kind.MODEL))
                .param("to", moved.to())
                .update();
    }

    /** A job follows the things that it names. If some of them stay, it belongs to neither structure. */
    private void moveJobs(Moved moved, Holdings source) {
        Set<String> moving = moved.things().stream().map(Thing::id).collect(Collectors.toSet());
        List<String> following = new ArrayList<>();
        List<String> torn = new ArrayList<>();
        // A long result holds curves, and no id but its request's.
        jdbc.sql("""
                        select id, title, finished_at is null,
                            concat_ws(' ', subject, request, case when octet_length(result) < 2000 then result end)
                        from job""" + " where " + Scope.only(moved.from()).sql("structure")).query(row -> {
            List<String> named = ID.matcher(row.getString(4))
                    .results()
                    .map(MatchResult::group)
                    .filter(source::has)
                    .toList();
            if (named.stream().anyMatch(moving::contains)) {
                if (row.getBoolean(3)) {
                    throw ApiException.conflict(
                            "The job '" + row.getString(2) + "' still works on this. Wait for it, or cancel it.");
                }
                (moving.containsAll(named) ? following : torn).add(row.getString(1));
            }
        });
        setStructure("job", following.toArray(String[]::new), moved.to());
        setStructure("job", torn.toArray(String[]::new), null);
    }

    private void setStructure(String table, String[] ids, @Nullable String structure) {
        jdbc.sql("update " + table + " set structure = :to where id = any(:ids)")
                .param("to", structure)
                .param("ids", ids)
                .update();
    }

    private static String[] ids(Moved moved, Kind kind) {
        return moved.things().stream()
                .filter(thing -> thing.kind() == kind)
                .map(Thing::id)
                .toArray(String[]::new);
    }
}
