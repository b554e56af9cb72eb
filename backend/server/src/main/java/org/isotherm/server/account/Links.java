package org.isotherm.server.account;

import java.util.List;
import java.util.Optional;
import org.isotherm.server.access.Caller;
import org.isotherm.server.access.Role;
import org.isotherm.server.account.OneTimeLink.Kind;
import org.isotherm.server.audit.AuditLog;
import org.isotherm.server.web.ApiException;
import org.isotherm.server.web.Times;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;
import org.springframework.transaction.annotation.Transactional;

/** Issues and redeems one-time links. A name has at most one link: a new one replaces the last. */
@Component
class Links {

    private final LinkRepository links;
    private final UserRepository stored;
    private final Users users;
    private final StructureLimits limits;
    private final LinkMails mails;
    private final AuditLog audit;

    Links(
            LinkRepository links,
            UserRepository stored,
            Users users,
            StructureLimits limits,
            LinkMails mails,
            AuditLog audit) {
        this.links = links;
        this.stored = stored;
        this.users = users;
        this.limits = limits;
        this.mails = mails;
        this.audit = audit;
    }

    /** A link that creates the first admin, as long as there is none. */
    @Transactional
    Optional<IssuedLink> setup() {
        return stored.countActiveAdmins() > 0
                ? Optional.empty()
                : Optional.of(issue(Kind.SETUP, null, Role.ADMIN, null, Caller.SYSTEM));
    }

    @Transactional
    IssuedLink invite(String wantedName, Role role, @Nullable List<String> structures, Caller caller) {
        stored.takeTurn();
        String name = free(UserNames.checked(wantedName));
        List<String> ids = limits.checked(role, structures);
        audit.record(caller, "invitation.create", name, role.label() + StructureLimits.inWords(ids));
        return issue(Kind.INVITATION, name, role, ids, caller);
    }

    @Transactional
    void withdraw(String id, Caller caller) {
        stored.takeTurn();
        OneTimeLink link = links.findById(id)
                .filter(found -> found.kind() == Kind.INVITATION)
                .orElseThrow(() -> ApiException.notFound("There is no invitation with the id '" + id + "'."));
        links.delete(link);
        mails.cancel(link.name());
        audit.record(caller, "invitation.withdraw", link.name(), link.role().label());
    }

    @Transactional
    IssuedLink reset(String idOrName, Caller caller) {
        stored.takeTurn();
        User user = users.get(idOrName);
        if (user.signIn() == SignInMethod.SSO) {
            throw ApiException.conflict("'" + user.name() + "' uses single sign-on and has no password here.");
        }
        if (user.isDisabled()) {
            throw ApiException.conflict("'" + user.name() + "' is disabled. Enable them first.");
        }
        audit.record(caller, "user.reset-link", user.name(), null);
        return issue(Kind.RESET, user.name(), user.role(), user.structures(), caller);
    }

    OneTimeLink find(Secret secret) {
        return links.findBySecretHashAndExpiresAtAfter(secret.hash(), Times.now())
                .filter(link -> link.kind() != Kind.SETUP || stored.countActiveAdmins() == 0)
                .orElseThrow(() -> ApiException.notFound(
                        "This link has been used, has expired or is incomplete. Ask an admin for a new one."));
    }

    /** Uses the link up, and returns the user to sign in. Only a setup link takes the name from its holder. */
    @Transactional
    User accept(Secret secret, @Nullable String chosenName, String passwordHash) {
        stored.takeTurn();
        OneTimeLink link = find(secret);
        links.delete(link);
        return switch (link.kind()) {
            case SETUP ->
                create(
                        UserNames.checked(chosenName == null ? "admin" : chosenName),
                        link,
                        passwordHash,
                        "as the first admin");
            case INVITATION -> create(link.name(), link, passwordHash, "invited by " + link.createdBy());
            case RESET ->
                users.changePassword(stored.findByNameIgnoreCase(link.name()).orElseThrow(), passwordHash);
        };
    }

    private User create(String name, OneTimeLink link, String passwordHash, String origin) {
        User user = User.withPassword(free(name), link.role(), passwordHash);
        user.limitTo(link.structures());
        audit.record(
                user.asCaller(),
                "user.create",
                name,
                link.role().label() + StructureLimits.inWords(link.structures()) + ", " + origin);
        return stored.save(user);
    }

    private String free(String name) {
        if (stored.findByNameIgnoreCase(name).isPresent()) {
            throw ApiException.conflict("There is already a user named '" + name + "'.");
        }
        return name;
    }

    private IssuedLink issue(
            Kind kind, @Nullable String name, Role role, @Nullable List<String> structures, Caller caller) {
        links.deleteExpired(Times.now());
        if (name != null) {
            links.deleteByNameIgnoreCase(name);
            mails.cancel(name);
        }
        Secret secret = Secret.random("");
        return new IssuedLink(links.save(new OneTimeLink(secret, kind, name, role, structures, caller)), secret);
    }
}
