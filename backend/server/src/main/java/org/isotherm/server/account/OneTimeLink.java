package org.isotherm.server.account;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.swagger.v3.oas.annotations.media.Schema;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.Id;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import org.isotherm.server.access.Caller;
import org.isotherm.server.access.Role;
import org.isotherm.server.web.Ids;
import org.isotherm.server.web.Times;
import org.jspecify.annotations.Nullable;

/** The right to choose a password once, and be signed in. Only the hash of the link's secret is kept. */
@Entity
class OneTimeLink {

    /** What accepting the link does. */
    @Schema(name = "LinkKind")
    enum Kind {
        /** Creates the first admin, who chooses their name. */
        SETUP,
        /** Creates the user whom an admin named. */
        INVITATION,
        /** Replaces a user's password. */
        RESET;

        Duration lifetime() {
            return Duration.ofDays(this == INVITATION ? 7 : 1);
        }
    }

    @Id
    private String id;

    @Column(updatable = false)
    private String secretHash;

    @Enumerated(EnumType.STRING)
    private Kind kind;

    private @Nullable String name;

    @Enumerated(EnumType.STRING)
    private Role role;

    private String @Nullable [] structures;

    private String createdBy;
    private Instant createdAt;
    private Instant expiresAt;

    /** A link as the API shows it. {@code link} is there only in the answer that creates it. */
    @Schema(name = "OneTimeLink")
    record View(
            String id,
            Kind kind,
            @Nullable String name,
            Role role,

            @Schema(description = StructureLimits.DESCRIPTION) @Nullable
            List<String> structures,

            String createdBy,
            Instant createdAt,
            Instant expiresAt,

            @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable
            String link) {
        @Override
        public String toString() {
            return "Link " + id;
        }
    }

    protected OneTimeLink() {}

    OneTimeLink(
            Secret secret,
            Kind kind,
            @Nullable String name,
            Role role,
            @Nullable List<String> structures,
            Caller creator) {
        this.id = Ids.next();
        this.secretHash = secret.hash();
        this.kind = kind;
        this.name = name;
        this.role = role;
        this.structures = StructureLimits.toColumn(structures);
        this.createdBy = creator.name();
        this.createdAt = Times.now();
        this.expiresAt = createdAt.plus(kind.lifetime());
    }

    Kind kind() {
        return kind;
    }

    /** Whom the link is for. A setup link names nobody. */
    String name() {
        return Objects.requireNonNull(name);
    }

    Role role() {
        return role;
    }

    @Nullable
    List<String> structures() {
        return StructureLimits.fromColumn(structures);
    }

    String createdBy() {
        return createdBy;
    }

    View view(@Nullable String link) {
        return new View(id, kind, name, role, structures(), createdBy, createdAt, expiresAt, link);
    }
}
