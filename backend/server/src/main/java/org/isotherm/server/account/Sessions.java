package org.isotherm.server.account;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpSession;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import org.isotherm.server.audit.AuditLog;
import org.isotherm.server.web.Times;
import org.springframework.stereotype.Component;

/**
 * Browser sessions, which Spring Session keeps in PostgreSQL. One holds only the user's id and generation. The user is
 * read afresh for each request, so a new role or a lock holds at once and on every server.
 */
@Component
class Sessions {

    /** An open page polls, and would otherwise never time out, even after its user has left the organisation. */
    private static final Duration LONGEST = Duration.ofDays(30);

    private static final String USER = "user";
    private static final String GENERATION = "generation";

    private final UserRepository users;
    private final AuditLog audit;

    Sessions(UserRepository users, AuditLog audit) {
        this.users = users;
        this.audit = audit;
    }

    /** Signs the user in under a new session id, so that an id planted beforehand is worth nothing. */
    void begin(User user, HttpServletRequest request) {
        end(request);
        users.markSignedIn(user.id(), Times.now());
        audit.record(user.asCaller(), "session.begin", user.name(), "from " + request.getRemoteAddr());
        HttpSession session = request.getSession();
        session.setAttribute(USER, user.id());
        session.setAttribute(GENERATION, user.generation());
    }

    void end(HttpServletRequest request) {
        HttpSession session = request.getSession(false);
        if (session != null) {
            session.invalidate();
        }
    }

    Optional<User> userOf(HttpServletRequest request) {
        HttpSession session = request.getSession(false);
        if (session == null
                || !(session.getAttribute(USER) instanceof String id)
                || !(session.getAttribute(GENERATION) instanceof Integer generation)
                || Instant.ofEpochMilli(session.getCreationTime()).plus(LONGEST).isBefore(Times.now())) {
            return Optional.empty();
        }
        return users.findById(id).filter(user -> !user.isDisabled() && user.generation() == generation);
    }
}
