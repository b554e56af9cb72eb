package org.isotherm.server.account;

import java.util.Objects;
import java.util.stream.Stream;
import org.isotherm.server.access.Role;
import org.isotherm.server.audit.AuditLog;
import org.springframework.security.oauth2.core.oidc.user.OidcUser;
import org.springframework.stereotype.Component;
import org.springframework.transaction.annotation.Transactional;

/**
 * Finds or creates the user behind an ID token. Only issuer and subject identify them. A name or mail address can often
 * be chosen at the provider, so it never leads to an existing user.
 */
@Component
class SsoUsers {

    private final UserRepository users;
    private final SsoSettings settings;
    private final AuditLog audit;

    SsoUsers(UserRepository users, SsoSettings settings, AuditLog audit) {
        this.users = users;
        this.settings = settings;
        this.audit = audit;
    }

    @Transactional
    User of(OidcUser person) {
        users.takeTurn();
        String issuer = String.valueOf(person.getIssuer());
        String subject = Objects.requireNonNull(person.getSubject());
        return users.findBySsoIssuerAndSsoSubject(issuer, subject).orElseGet(() -> create(person, issuer, subject));
    }

    private User create(OidcUser person, String issuer, String subject) {
        Role role = Objects.requireNonNullElse(settings.role(), Role.VIEWER);
        User user = User.fromProvider(freeName(person, subject), role, issuer, subject);
        if (settings.role() == null) {
            user.disable();
        }
        String mail = person.getEmail() == null ? "" : " (" + person.getEmail() + ")";
        audit.record(
                user.asCaller(), "user.create", user.name(), role.label() + ", " + subject + mail + " at " + issuer);
        return users.save(user);
    }

    private String freeName(OidcUser person, String subject) {
        String wanted = UserNames.closestTo(Stream.of(person.getPreferredUsername(), person.getEmail())
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(subject));
        String name = wanted;
        for (int number = 2; users.findByNameIgnoreCase(name).isPresent(); number++) {
            name = wanted + "-" + number;
        }
        return name;
    }
}
