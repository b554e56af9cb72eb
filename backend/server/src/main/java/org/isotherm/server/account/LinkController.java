package org.isotherm.server.account;

import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.tags.Tag;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.validation.Valid;
import jakarta.validation.constraints.NotNull;
import org.isotherm.server.access.Permission;
import org.isotherm.server.access.Requires;
import org.jspecify.annotations.Nullable;
import org.springframework.http.MediaType;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;

/** The routes behind the page that a one-time link opens. The secret travels in the body, never in a URL. */
@RestController
@RequestMapping(path = "/api/v1/links", consumes = MediaType.APPLICATION_JSON_VALUE)
@Tag(name = "Signing in")
class LinkController {

    private final Links links;
    private final Passwords passwords;
    private final SignInThrottle throttle;
    private final Sessions sessions;

    record LinkQuery(@NotNull Secret token) {}

    record LinkAcceptance(
            @NotNull Secret token,

            @Schema(description = "The first admin's name, `admin` unless given; other links fix the name") @Nullable
            String name,

            @NotNull Secret password) {}

    LinkController(Links links, Passwords passwords, SignInThrottle throttle, Sessions sessions) {
        this.links = links;
        this.passwords = passwords;
        this.throttle = throttle;
        this.sessions = sessions;
    }

    @PostMapping("/inspect")
    @Requires(Permission.PUBLIC)
    @Operation(summary = "See what a one-time link is for, without using it up")
    OneTimeLink.View inspectLink(@Valid @RequestBody LinkQuery query) {
        return links.find(query.token()).view(null);
    }

    @PostMapping("/accept")
    @Requires(Permission.PUBLIC)
    @Operation(summary = "Use a one-time link: choose a password and sign in")
    Identity acceptLink(@Valid @RequestBody LinkAcceptance acceptance, HttpServletRequest request) {
        // Hashing is slow on purpose, so only the holder of a good link may cause it.
        links.find(acceptance.token());
        User user = links.accept(acceptance.token(), acceptance.name(), passwords.hashNew(acceptance.password()));
        throttle.forget(user.name());
        sessions.begin(user, request);
        return Identity.of(user);
    }
}
