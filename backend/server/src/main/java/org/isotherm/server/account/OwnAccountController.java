package org.isotherm.server.account;

import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.tags.Tag;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.validation.Valid;
import jakarta.validation.constraints.NotNull;
import org.isotherm.server.access.Caller;
import org.isotherm.server.access.Permission;
import org.isotherm.server.access.Requires;
import org.isotherm.server.web.ApiException;
import org.springframework.http.HttpStatus;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PutMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

/** What callers can see and change about themselves. */
@RestController
@RequestMapping("/api/v1/me")
@Tag(name = "Signing in")
class OwnAccountController {

    private final UserRepository stored;
    private final Users users;
    private final Passwords passwords;
    private final PasswordCheck check;
    private final Sessions sessions;

    record PasswordChange(@NotNull Secret current, @NotNull Secret password) {}

    OwnAccountController(
            UserRepository stored, Users users, Passwords passwords, PasswordCheck check, Sessions sessions) {
        this.stored = stored;
        this.users = users;
        this.passwords = passwords;
        this.check = check;
        this.sessions = sessions;
    }

    @GetMapping
    @Requires(Permission.SIGNED_IN)
    @Operation(summary = "See who you are and what you may do")
    Identity whoAmI(Caller caller) {
        // No user has a token's name.
        return stored.findByNameIgnoreCase(caller.name())
                .map(Identity::of)
                .orElseGet(() -> Identity.of(caller, SignInMethod.TOKEN));
    }

    @PutMapping("/password")
    @Requires(Permission.SIGNED_IN)
    @ResponseStatus(HttpStatus.NO_CONTENT)
    @Operation(summary = "Change your password, which signs you out everywhere else")
    void changePassword(@Valid @RequestBody PasswordChange change, Caller caller, HttpServletRequest request) {
        if (whoAmI(caller).signIn() != SignInMethod.PASSWORD) {
            throw ApiException.conflict("You did not sign in with a password, so there is none to change.");
        }
        User user = check.verify(caller.name(), change.current(), request.getRemoteAddr())
                .orElseThrow(() -> ApiException.unusable("The current password is wrong."));
        sessions.begin(users.changePassword(user, passwords.hashNew(change.password())), request);
    }
}
