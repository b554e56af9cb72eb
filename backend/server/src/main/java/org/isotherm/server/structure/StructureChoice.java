package org.isotherm.server.structure;

import io.swagger.v3.oas.annotations.Parameter;
import org.isotherm.server.access.Scope;
import org.jspecify.annotations.Nullable;
import org.springdoc.core.annotations.ParameterObject;

/** The query parameter {@code structure} of a route that looks things up. Declare it as a handler's parameter. */
@ParameterObject
public record StructureChoice(
        @Parameter(description = "Looks only in the structure with this id; `none` for what belongs to none") @Nullable
        String structure) {

    /** Stands for "no structure" where a request gives an id. */
    public static final String NONE = "none";

    /** The caller's scope, narrowed if a structure is chosen. One outside it is a 404. */
    public Scope within(Scope scope) {
        if (structure == null || structure.isEmpty()) {
            return scope;
        }
        if (structure.equals(NONE)) {
            return scope.within(null);
        }
        if (!scope.covers(structure)) {
            throw Structures.unknown(structure);
        }
        return scope.within(structure);
    }
}
