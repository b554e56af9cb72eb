package org.isotherm.server.account;

import io.swagger.v3.oas.annotations.media.Schema;
import java.util.List;
import org.isotherm.server.access.Role;
import org.jspecify.annotations.Nullable;

/** What is left out or null stays as it is. So lifting a limit has a field of its own, and never happens by a slip. */
record UserChange(
        @Nullable Role role,
        @Nullable Boolean disabled,

        @Schema(description = "The ids of the only structures in which the role holds") @Nullable
        List<String> structures,

        @Schema(description = "True lifts the limit to some structures") @Nullable
        Boolean everywhere) {}
