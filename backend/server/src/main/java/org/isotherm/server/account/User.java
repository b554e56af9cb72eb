package org.isotherm.server.account;

import io.swagger.v3.oas.annotations.media.Schema;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Instant;
import java.util.List;
import org.hibernate.annotations.DynamicUpdate;
import org.isotherm.server.access.Caller;
import org.isotherm.server.access.Role;
import org.isotherm.server.web.Ids;
import org.isotherm.server.web.Times;
import org.jspecify.annotations.Nullable;

/** A person who signs in, with a password or through single sign-on. Their name never changes. */
@Entity
@Table(name = "user_account")
@DynamicUpdate
class User {

    @Id
    private String id;

    private String name;

    @Enumerated(EnumType.STRING)
    private Role role;

    private String @Nullable [] structures;

    private @Nullable String passwordHash;

    @Column(updatable = false)
    private @Nullable String ssoIssuer;

    @Column(updatable = false)
    private @Nullable String ssoSubject;

    private boolean disabled;
    private int generation;
    private Instant createdAt;
    private @Nullable Instant lastSignInAt;

    /** A user as the API shows them. */
    @Schema(name = "User")
    record View(
            String id,
            String name,
            Role role,

            @Schema(description = StructureLimits.DESCRIPTION) @Nullable
            List<String> structures,

            SignInMethod signIn,
            boolean disabled,
            Instant createdAt,
            @Nullable Instant lastSignInAt) {}

    protected User() {}

    private User(String name, Role role) {
        this.id = Ids.next();
        this.name = name;
        this.role = role;
        this.createdAt = Times.now();
    }

    static User withPassword(String name, Role role, String passwordHash) {
        var user = new User(name, role);
        user.passwordHash = passwordHash;
        return user;
    }

    static User fromProvider(String name, Role role, String issuer, String subject) {
        var user = new User(name, role);
        user.ssoIssuer = issuer;
        user.ssoSubject = subject;
        return user;
    }

    String id() {
        return id;
    }

    String name() {
        return name;
    }

    Role role() {
        return role;
    }

    @Nullable
    String passwordHash() {
        return passwordHash;
    }

    SignInMethod signIn() {
        return passwordHash == null ? SignInMethod.SSO : SignInMethod.PASSWORD;
    }

    boolean isDisabled() {
        return disabled;
    }

    boolean isActiveAdmin() {
        return role == Role.ADMIN && !disabled;
    }

    /** Sessions carry the generation in which they began, and end when it is raised. */
    int generation() {
        return generation;
    }

    void changeRole(Role role) {
        this.role = role;
    }

    @Nullable
    List<String> structures() {
        return StructureLimits.fromColumn(structures);
    }

    /** Null lets the role hold everywhere. */
    void limitTo(@Nullable List<String> ids) {
        structures = StructureLimits.toColumn(ids);
    }

    void changePassword(String passwordHash) {
        this.passwordHash = passwordHash;
        generation++;
    }

    void disable() {
        disabled = true;
        generation++;
    }

    void enable() {
        disabled = false;
    }

    Caller asCaller() {
        return new Caller(name, role, null, StructureLimits.scopeOf(structures));
    }

    View view() {
        return new View(id, name, role, structures(), signIn(), disabled, createdAt, lastSignInAt);
    }
}
