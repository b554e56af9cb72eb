package org.isotherm.server.account;

import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.tags.Tag;
import jakarta.servlet.http.HttpServletRequest;
import org.isotherm.server.access.Caller;
import org.isotherm.server.access.Permission;
import org.isotherm.server.access.Requires;
import org.isotherm.server.web.Page;
import org.isotherm.server.web.Paging;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.transaction.annotation.Transactional;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PatchMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

/** The routes with which an admin manages users. New users come from invitations and single sign-on. */
@RestController
@RequestMapping("/api/v1/users")
@Tag(name = "Users")
class UserController {

    private final Users users;
    private final UserRepository stored;
    private final Links links;
    private final LinkMails mails;

    record ResetRequest(
            @Schema(description = LinkMails.DESCRIPTION) @Nullable
            String email) {}

    UserController(Users users, UserRepository stored, Links links, LinkMails mails) {
        this.users = users;
        this.stored = stored;
        this.links = links;
        this.mails = mails;
    }

    @GetMapping
    @Requires(Permission.ADMIN)
    @Operation(summary = "List users by name")
    Page<User.View> listUsers(Paging paging) {
        return paging.fetch(stored::findAllByOrderByName).map(User::view);
    }

    @GetMapping("/{user}")
    @Requires(Permission.ADMIN)
    @Operation(summary = "Get a user by id or name")
    User.View getUser(@PathVariable String user) {
        return users.get(user).view();
    }

    @PatchMapping("/{user}")
    @Requires(Permission.ADMIN)
    @Operation(summary = "Change a user's role or structures, or disable or enable them")
    User.View changeUser(@PathVariable String user, @RequestBody UserChange change, Caller caller) {
        return users.change(user, change, caller).view();
    }

    @DeleteMapping("/{user}")
    @Requires(Permission.ADMIN)
    @ResponseStatus(HttpStatus.NO_CONTENT)
    @Operation(summary = "Delete a user; what they made stays")
    void deleteUser(@PathVariable String user, Caller caller) {
        users.delete(user, caller);
    }

    @PostMapping("/{user}/password-reset")
    @Requires(Permission.ADMIN)
    @ResponseStatus(HttpStatus.CREATED)
    @Operation(summary = "Make a one-time link with which a user sets a new password")
    @Transactional
    OneTimeLink.View resetPassword(
            @PathVariable String user,
            @RequestBody(required = false) @Nullable ResetRequest body,
            Caller caller,
            HttpServletRequest request) {
        return mails.sendIfAsked(links.reset(user, caller).view(request), body == null ? null : body.email(), caller);
    }
}
