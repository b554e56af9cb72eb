package org.isotherm.server.portfolio;

import io.swagger.v3.oas.annotations.media.Schema;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.isotherm.server.access.Scope;
import org.springframework.jdbc.core.simple.JdbcClient;

/**
 * What one structure holds, and what names what. Two things are tied if one needs or shows the other: the versions of a
 * name, a model and the datasets that it was fitted on, a monitor or a run and its dataset and models.
 */
final class Holdings {
    private static final String THINGS = """
            select 'DATASET', id, name from dataset where %1$s
            union all select 'MODEL', id, name || '@' || version from model where %1$s
            union all select 'MONITOR', id, name from monitor where %1$s
            union all select 'RUN', id, concat(details::json ->> 'datasetName', ' with ', details::json ->> 'modelVersion')
                from run where %1$s
            order by 1, 3, 2""";

    private static final String TIES = """
            select id, min(id) over (partition by name) from model where %1$s
            union select id, origin::json #>> '{provenance,dataset,id}' from model where %1$s
            union select id, origin::json ->> 'chosenDataset' from model where %1$s
            union select id, source #>> '{dataset,id}'
                from model, json_array_elements(origin::json -> 'sources') source where %1$s
            union select id, dataset from monitor where %1$s
            union select id, model from monitor join monitor_setup on monitor_setup.monitor = id where %1$s
            union select id, dataset_id from run where %1$s
            union select id, model_id from run where %1$s""";

    private final Map<String, Thing> things = new LinkedHashMap<>();
    private final Map<String, List<String>> ties = new HashMap<>();

    /** Each is kept in the table of its name. */
    @Schema(name = "MovedKind")
    enum Kind {
        DATASET,
        MODEL,
        MONITOR,
        RUN
    }

    @Schema(name = "MovedThing")
    record Thing(Kind kind, String id, String name) {}

    Holdings(Scope structure, JdbcClient jdbc) {
        String here = structure.sql("structure");
        jdbc.sql(THINGS.formatted(here)).query(row -> {
            things.put(row.getString(2), new Thing(Kind.valueOf(row.getString(1)), row.getString(2), row.getString(3)));
        });
        jdbc.sql(TIES.formatted(here)).query(row -> {
            tie(row.getString(1), row.getString(2));
            tie(row.getString(2), row.getString(1));
        });
    }

    boolean has(String id) {
        return things.containsKey(id);
    }

    /** A thing with all that is tied to it, directly or through others, by kind and name. */
    List<Thing> tiedTo(String id) {
        Set<String> reached = new HashSet<>(Set.of(id));
        Deque<String> open = new ArrayDeque<>(reached);
        while (!open.isEmpty()) {
            for (String next : ties.getOrDefault(open.pop(), List.of())) {
                if (reached.add(next)) {
                    open.push(next);
                }
            }
        }
        return things.values().stream()
                .filter(thing -> reached.contains(thing.id()))
                .toList();
    }

    /** What has been deleted ties nothing. */
    private void tie(String from, String to) {
        if (has(from) && has(to)) {
            ties.computeIfAbsent(from, id -> new ArrayList<>()).add(to);
        }
    }
}
