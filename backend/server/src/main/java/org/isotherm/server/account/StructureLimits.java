package org.isotherm.server.account;

import java.util.List;
import java.util.Objects;
import org.isotherm.server.access.Role;
import org.isotherm.server.access.Scope;
import org.isotherm.server.structure.Structures;
import org.isotherm.server.web.ApiException;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** The {@code structures} of a user, an invitation or a token. Only null means everywhere; an empty list is nowhere. */
@Component
class StructureLimits {
    static final String DESCRIPTION = "The ids of the only structures in which the role holds; everywhere if null";

    private final Structures structures;

    StructureLimits(Structures structures) {
        this.structures = structures;
    }

    /** The ids that a request gives, each once, or a 422. */
    @Nullable
    List<String> checked(Role role, @Nullable List<String> ids) {
        if (ids == null) {
            return null;
        }
        refuseAdmin(role);
        if (ids.isEmpty() || ids.stream().anyMatch(Objects::isNull)) {
            throw ApiException.unusable("'structures' must list the id of at least one structure.");
        }
        List<String> distinct = ids.stream().distinct().toList();
        for (String id : distinct) {
            if (structures.find(Scope.ALL, id).isEmpty()) {
                throw ApiException.unusable("There is no structure '" + id + "'.");
            }
        }
        return distinct;
    }

    /** An admin could lift any limit, their own too. */
    static void refuseAdmin(Role role) {
        if (role == Role.ADMIN) {
            throw ApiException.unusable("An admin manages the whole installation, and cannot be limited to"
                    + " 'structures'. An analyst can do all the work within them.");
        }
    }

    static Scope scopeOf(String @Nullable [] stored) {
        return stored == null ? Scope.ALL : Scope.of(List.of(stored));
    }

    static String @Nullable [] toColumn(@Nullable List<String> ids) {
        return ids == null ? null : ids.toArray(String[]::new);
    }

    static @Nullable List<String> fromColumn(String @Nullable [] stored) {
        return stored == null ? null : List.of(stored);
    }

    /** What follows a role in the audit log. */
    static String inWords(@Nullable List<String> ids) {
        return ids == null ? "" : " in the structures " + String.join(", ", ids);
    }
}
