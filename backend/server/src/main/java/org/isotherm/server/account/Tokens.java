package org.isotherm.server.account;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.isotherm.server.access.Caller;
import org.isotherm.server.access.KnownMonitors;
import org.isotherm.server.access.MonitorDependents;
import org.isotherm.server.access.Role;
import org.isotherm.server.audit.AuditLog;
import org.isotherm.server.web.ApiException;
import org.isotherm.server.web.Times;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.dao.DataAccessException;
import org.springframework.stereotype.Component;
import org.springframework.transaction.annotation.Transactional;

/** Issues, recognises and revokes bearer tokens. */
@Component
class Tokens implements MonitorDependents {

    private static final Logger LOG = LoggerFactory.getLogger(Tokens.class);

    /** The last use is kept to this precision, so that a busy logger does not cause a write with each request. */
    private static final Duration USE_PRECISION = Duration.ofMinutes(1);

    private final TokenRepository tokens;
    private final KnownMonitors monitors;
    private final StructureLimits limits;
    private final AuditLog audit;

    Tokens(TokenRepository tokens, KnownMonitors monitors, StructureLimits limits, AuditLog audit) {
        this.tokens = tokens;
        this.monitors = monitors;
        this.limits = limits;
        this.audit = audit;
    }

    @Transactional
    Token.View issue(TokenRequest request, Caller caller) {
        Secret secret = Secret.random("isotherm_");
        var token = new Token(secret, request, limits.checked(request.role(), request.structures()), caller);
        if (request.monitor() != null) {
            checkTie(token.holder(), request.monitor());
        }
        if (!token.isValidAt(Times.now())) {
            throw ApiException.unusable("'expiresAt' must lie in the future, not at " + request.expiresAt() + ".");
        }
        tokens.save(token);
        audit.record(caller, "token.create", token.id(), token.describe());
        return token.view(secret);
    }

    @Transactional
    void revoke(String id, Caller caller) {
        Optional<Token> token = tokens.findById(id);
        if (token.isEmpty() || tokens.revoke(id) == 0) {
            throw ApiException.notFound("There is no token with the id '" + id + "'.");
        }
        audit.record(caller, "token.revoke", id, token.get().describe());
    }

    @Override
    public List<Dependent> of(String monitor) {
        return tokens.findByMonitorOrderByCreatedAt(monitor).stream()
                .map(token -> token.view(null))
                .map(token -> new Dependent("token", token.id(), token.name(), token.createdBy()))
                .toList();
    }

    @Override
    public void deleteWith(String monitor, Caller caller) {
        for (Token token : tokens.findByMonitorOrderByCreatedAt(monitor)) {
            if (tokens.revoke(token.id()) > 0) {
                audit.record(caller, "token.revoke", token.id(), token.describe() + ", which was deleted");
            }
        }
    }

    Optional<Caller> holderOf(Secret secret) {
        Instant now = Times.now();
        Optional<Token> token = tokens.findBySecretHash(secret.hash()).filter(found -> found.isValidAt(now));
        if (token.isPresent() && !token.get().wasUsedSince(now.minus(USE_PRECISION))) {
            markUsed(token.get(), now);
        }
        return token.map(Token::holder);
    }

    private void markUsed(Token token, Instant now) {
        try {
            tokens.markUsed(token.id(), now);
        } catch (DataAccessException e) {
            // A full disk must not stop reading, nor the deletions that would make room.
            LOG.warn("The last use of the token {} was not recorded: {}", token.id(), e.getMessage());
        }
    }

    private void checkTie(Caller holder, String monitor) {
        if (holder.role() != Role.INGEST) {
            throw ApiException.unusable("Only a token with the role ingest can be tied to a monitor.");
        }
        if (!monitors.exists(holder.scope(), monitor)) {
            throw ApiException.unusable("There is no monitor with the id '" + monitor
                    + (holder.scope().limited() ? "' in these structures." : "'."));
        }
    }
}
