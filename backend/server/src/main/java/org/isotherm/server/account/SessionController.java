package org.isotherm.server.account;

import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.tags.Tag;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.validation.Valid;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Size;
import org.isotherm.server.access.Permission;
import org.isotherm.server.access.Requires;
import org.isotherm.server.access.Unauthorized;
import org.isotherm.server.web.ApiException;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

/** Signing in and out with a password. */
@RestController
@RequestMapping("/api/v1/session")
@Tag(name = "Signing in")
class SessionController {

    private final Sessions sessions;
    private final PasswordCheck passwords;
    private final UserRepository users;
    private final SsoSettings sso;

    record SignInRequest(
            @NotBlank @Size(max = 1000, message = "is too long")
            String name,

            @NotNull Secret password) {}

    /** Where a browser goes to start single sign-on, and what to call it. */
    record SsoOption(String label, String url) {}

    record SessionState(
            @Schema(description = "Null if the browser is not signed in") @Nullable
            Identity user,

            @Schema(description = "There is no admin yet: the server's output has the link that creates one")
            boolean setupPending,

            @Nullable SsoOption sso) {}

    SessionController(Sessions sessions, PasswordCheck passwords, UserRepository users, SsoSettings sso) {
        this.sessions = sessions;
        this.passwords = passwords;
        this.users = users;
        this.sso = sso;
    }

    @GetMapping
    @Requires(Permission.PUBLIC)
    @Operation(summary = "See whether this browser is signed in, and how it can")
    SessionState getSession(HttpServletRequest request) {
        return new SessionState(
                sessions.userOf(request).map(Identity::of).orElse(null),
                users.countActiveAdmins() == 0,
                sso.isEnabled() ? new SsoOption(sso.label(), SsoChain.START) : null);
    }

    @PostMapping(consumes = MediaType.APPLICATION_JSON_VALUE)
    @Requires(Permission.PUBLIC)
    @Operation(summary = "Sign in with a name and password")
    Identity signIn(@Valid @RequestBody SignInRequest signIn, HttpServletRequest request) {
        User user = passwords
                .verify(signIn.name().strip(), signIn.password(), request.getRemoteAddr())
                .orElseThrow(() -> Unauthorized.because("The name or the password is wrong."));
        if (user.isDisabled()) {
            throw ApiException.forbidden("This user is disabled. An admin can enable them.");
        }
        sessions.begin(user, request);
        return Identity.of(user);
    }

    @DeleteMapping
    @Requires(Permission.SIGNED_IN)
    @ResponseStatus(HttpStatus.NO_CONTENT)
    @Operation(summary = "Sign out")
    void signOut(HttpServletRequest request) {
        sessions.end(request);
    }
}
