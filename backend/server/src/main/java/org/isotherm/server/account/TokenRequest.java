package org.isotherm.server.account;

import io.swagger.v3.oas.annotations.media.Schema;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Size;
import java.time.Instant;
import java.util.List;
import org.isotherm.server.access.Role;
import org.jspecify.annotations.Nullable;

/** What an admin says about a new token. */
record TokenRequest(
        @NotBlank @Size(max = 100, message = "must have 100 characters or fewer")
        String name,

        @NotNull Role role,

        @Schema(description = "When it stops working; never, unless given") @Nullable
        Instant expiresAt,

        @Schema(description = "The id of the only monitor that an ingest token may send to") @Nullable
        String monitor,

        @Schema(description = StructureLimits.DESCRIPTION) @Nullable
        List<String> structures) {}
