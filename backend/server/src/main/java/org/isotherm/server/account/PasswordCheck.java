package org.isotherm.server.account;

import java.util.Optional;
import org.isotherm.server.access.Caller;
import org.isotherm.server.audit.AuditLog;
import org.springframework.stereotype.Component;

/** The one place where a typed password is tried, under the throttle. */
@Component
class PasswordCheck {

    private final UserRepository users;
    private final Passwords passwords;
    private final SignInThrottle throttle;
    private final AuditLog audit;

    PasswordCheck(UserRepository users, Passwords passwords, SignInThrottle throttle, AuditLog audit) {
        this.users = users;
        this.passwords = passwords;
        this.throttle = throttle;
        this.audit = audit;
    }

    /** The user of this name, if this is their password. */
    Optional<User> verify(String name, Secret password, String address) {
        throttle.attempt(name, address);
        Optional<User> user = users.findByNameIgnoreCase(name);
        if (passwords.matches(password, user.map(User::passwordHash).orElse(null))) {
            throttle.succeeded(name, address);
            return user;
        }
        // An unknown name is not recorded: it may be a password typed into the wrong field.
        user.ifPresent(known -> audit.record(Caller.SYSTEM, "session.refuse", known.name(), "from " + address));
        return Optional.empty();
    }
}
