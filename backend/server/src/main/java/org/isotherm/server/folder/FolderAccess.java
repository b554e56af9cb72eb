package org.isotherm.server.folder;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.isotherm.server.access.Scope;
import org.isotherm.server.structure.Structures;
import org.isotherm.server.web.ApiException;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/**
 * Keeps structures out of each other's files. A subfolder, with all below it, serves one structure, or only what
 * belongs to none. Analysts without limits decide which, by tying it. A limited analyst stays within the subfolders that
 * the structure has already, and the one that bears its id.
 */
@Component
public class FolderAccess {
    private final JdbcClient jdbc;
    private final Structures structures;

    private record Tie(String dataset, @Nullable String structure, String path) {}

    FolderAccess(JdbcClient jdbc, Structures structures) {
        this.jdbc = jdbc;
        this.structures = structures;
    }

    /** Refuses a move that would let a subfolder serve two structures. Call it in the move's transaction. */
    public void requireMovable(String[] datasets, @Nullable String destination) {
        lock();
        Set<String> moving = Set.copyOf(Arrays.asList(datasets));
        List<Tie> all = ties();
        List<Tie> staying =
                all.stream().filter(tie -> !moving.contains(tie.dataset())).toList();
        for (Tie tie : all) {
            if (moving.contains(tie.dataset()) && servesAnother(tie.path(), destination, staying)) {
                throw ApiException.conflict("The watched folder '" + tie.path() + "' would move along, but also serves"
                        + " the structure that it would leave. Untie it first.");
            }
        }
    }

    /** Until the transaction ends, nothing else is tied or moved. It comes after the locks of datasets. */
    void lock() {
        jdbc.sql("select 1 from pg_advisory_xact_lock(hashtext('watched folders'))")
                .query()
                .listOfRows();
    }

    /** The subfolders that a limited analyst may use in a structure. */
    List<String> granted(@Nullable String structure) {
        return Stream.concat(
                        ties().stream()
                                .filter(tie -> Objects.equals(tie.structure(), structure))
                                .map(Tie::path),
                        Stream.ofNullable(structure))
                .distinct()
                .toList();
    }

    /** A limited caller's refusal is the same whatever lies at the path, and whoever has tied it. */
    void requireAllowed(Scope scope, @Nullable String structure, String path) {
        if (scope.limited()) {
            List<String> granted = granted(structure);
            if (granted.stream().noneMatch(folder -> FileNames.within(path, folder))) {
                throw ApiException.forbidden(
                        "'path' must lie in one of this structure's subfolders: " + String.join(", ", granted)
                                + ". An analyst who is not limited to structures can tie another.");
            }
        }
        if (servesAnother(path, structure, ties())) {
            throw ApiException.conflict("'path' overlaps a subfolder that serves another structure, or datasets without"
                    + " one. Give each structure a subfolder of its own.");
        }
    }

    private boolean servesAnother(String path, @Nullable String structure, List<Tie> ties) {
        String top = path.split("/", 2)[0].toLowerCase(Locale.ROOT);
        return (!top.equals(structure) && structures.find(Scope.ALL, top).isPresent())
                || ties.stream()
                        .anyMatch(tie ->
                                !Objects.equals(tie.structure(), structure) && FileNames.overlap(tie.path(), path));
    }

    private List<Tie> ties() {
        return jdbc.sql("select d.id, d.structure, f.path from folder f join dataset d on d.id = f.dataset order by 3")
                .query((row, number) -> new Tie(row.getString(1), row.getString(2), row.getString(3)))
                .list();
    }
}
