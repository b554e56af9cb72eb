package org.isotherm.server.account;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.swagger.v3.oas.annotations.media.Schema;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.Id;
import java.time.Instant;
import java.util.List;
import org.isotherm.core.rows.Micros;
import org.isotherm.server.access.Caller;
import org.isotherm.server.access.Role;
import org.isotherm.server.web.Ids;
import org.isotherm.server.web.Times;
import org.jspecify.annotations.Nullable;

/** A bearer token for a script or a logger. Only the hash of its secret is kept. */
@Entity
class Token {

    static final String CALLER_PREFIX = "token:";

    @Id
    private String id;

    @Column(updatable = false)
    private String secretHash;

    private String name;

    @Enumerated(EnumType.STRING)
    private Role role;

    private String @Nullable [] structures;

    private @Nullable String monitor;
    private String createdBy;
    private Instant createdAt;
    private @Nullable Instant expiresAt;
    private @Nullable Instant lastUsedAt;

    /** A token as the API shows it. {@code token} is there only in the answer that creates it. */
    @Schema(name = "Token")
    record View(
            String id,
            String name,
            Role role,

            @Schema(description = StructureLimits.DESCRIPTION) @Nullable
            List<String> structures,

            @Nullable String monitor,
            String createdBy,
            Instant createdAt,
            @Nullable Instant expiresAt,
            @Nullable Instant lastUsedAt,

            @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable
            String token) {
        @Override
        public String toString() {
            return "Token " + id;
        }
    }

    protected Token() {}

    Token(Secret secret, TokenRequest request, @Nullable List<String> structures, Caller creator) {
        this.id = Ids.next();
        this.secretHash = secret.hash();
        this.name = request.name().strip();
        this.role = request.role();
        this.structures = StructureLimits.toColumn(structures);
        this.monitor = request.monitor();
        this.createdBy = creator.name();
        this.createdAt = Times.now();
        this.expiresAt = request.expiresAt() == null ? null : Micros.instant(Times.micros(request.expiresAt()));
    }

    String id() {
        return id;
    }

    boolean isValidAt(Instant time) {
        return expiresAt == null || time.isBefore(expiresAt);
    }

    boolean wasUsedSince(Instant time) {
        return lastUsedAt != null && lastUsedAt.isAfter(time);
    }

    Caller holder() {
        return new Caller(CALLER_PREFIX + name, role, monitor, StructureLimits.scopeOf(structures));
    }

    /** In words, for the audit log. */
    String describe() {
        return name + ", " + role.label() + StructureLimits.inWords(StructureLimits.fromColumn(structures))
                + (monitor == null ? "" : " for the monitor " + monitor);
    }

    View view(@Nullable Secret secret) {
        String token = secret == null ? null : secret.text();
        return new View(
                id,
                name,
                role,
                StructureLimits.fromColumn(structures),
                monitor,
                createdBy,
                createdAt,
                expiresAt,
                lastUsedAt,
                token);
    }
}
