package org.isotherm.server.account;

import java.util.List;
import java.util.Objects;
import org.isotherm.server.access.Caller;
import org.isotherm.server.access.Role;
import org.isotherm.server.audit.AuditLog;
import org.isotherm.server.web.ApiException;
import org.springframework.stereotype.Component;
import org.springframework.transaction.annotation.Transactional;

/** Changes to existing users. One active admin always remains. */
@Component
class Users {

    private final UserRepository users;
    private final LinkRepository links;
    private final StructureLimits limits;
    private final AuditLog audit;

    Users(UserRepository users, LinkRepository links, StructureLimits limits, AuditLog audit) {
        this.users = users;
        this.links = links;
        this.limits = limits;
        this.audit = audit;
    }

    User get(String idOrName) {
        return users.findById(idOrName)
                .or(() -> users.findByNameIgnoreCase(idOrName))
                .orElseThrow(() -> ApiException.notFound("There is no user '" + idOrName + "'."));
    }

    @Transactional
    User change(String idOrName, UserChange change, Caller caller) {
        users.takeTurn();
        User user = get(idOrName);
        Role role = change.role();
        Boolean disabled = change.disabled();
        if ((role != null && role != Role.ADMIN) || Boolean.TRUE.equals(disabled)) {
            keepAnAdminBesides(user);
        }
        if (role != null && role != user.role()) {
            audit.record(caller, "user.role", user.name(), user.role().label() + " to " + role.label());
            user.changeRole(role);
        }
        changeLimit(user, change, caller);
        if (disabled != null && disabled != user.isDisabled()) {
            audit.record(caller, disabled ? "user.disable" : "user.enable", user.name(), null);
            if (disabled) {
                user.disable();
                links.deleteByNameIgnoreCase(user.name());
            } else {
                user.enable();
            }
        }
        return user;
    }

    @Transactional
    void delete(String idOrName, Caller caller) {
        users.takeTurn();
        User user = get(idOrName);
        keepAnAdminBesides(user);
        links.deleteByNameIgnoreCase(user.name());
        users.delete(user);
        audit.record(caller, "user.delete", user.name(), user.role().label());
    }

    /** Ends the user's sessions and open reset links too. */
    @Transactional
    User changePassword(User verified, String passwordHash) {
        users.takeTurn();
        User user = get(verified.id());
        if (user.generation() != verified.generation()) {
            throw ApiException.conflict("The account was changed meanwhile. Sign in again.");
        }
        user.changePassword(passwordHash);
        links.deleteByNameIgnoreCase(user.name());
        audit.record(user.asCaller(), "user.password", user.name(), null);
        return user;
    }

    private void changeLimit(User user, UserChange change, Caller caller) {
        boolean everywhere = Boolean.TRUE.equals(change.everywhere());
        if (change.everywhere() != null && everywhere == (change.structures() != null)) {
            throw ApiException.unusable("Give either 'structures', or 'everywhere' as true.");
        }
        List<String> ids = everywhere || change.structures() != null
                ? limits.checked(user.role(), change.structures())
                : user.structures();
        if (ids != null) {
            StructureLimits.refuseAdmin(user.role());
        }
        if (!Objects.equals(ids, user.structures())) {
            audit.record(caller, "user.structures", user.name(), ids == null ? "everywhere" : String.join(", ", ids));
            user.limitTo(ids);
        }
    }

    private void keepAnAdminBesides(User user) {
        if (user.isActiveAdmin() && users.countActiveAdmins() == 1) {
            throw ApiException.conflict("'" + user.name() + "' is the only admin. Make another user an admin first.");
        }
    }
}
