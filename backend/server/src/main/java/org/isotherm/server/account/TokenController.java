package org.isotherm.server.account;

import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.tags.Tag;
import jakarta.validation.Valid;
import org.isotherm.server.access.Caller;
import org.isotherm.server.access.Permission;
import org.isotherm.server.access.Requires;
import org.isotherm.server.web.Page;
import org.isotherm.server.web.Paging;
import org.springframework.http.HttpStatus;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

/** The routes of bearer tokens. */
@RestController
@RequestMapping("/api/v1/tokens")
@Tag(name = "Tokens")
class TokenController {

    private final Tokens tokens;
    private final TokenRepository stored;

    TokenController(Tokens tokens, TokenRepository stored) {
        this.tokens = tokens;
        this.stored = stored;
    }

    @PostMapping
    @Requires(Permission.ADMIN)
    @ResponseStatus(HttpStatus.CREATED)
    @Operation(summary = "Create a token, which is shown only in this answer")
    Token.View createToken(@Valid @RequestBody TokenRequest request, Caller caller) {
        return tokens.issue(request, caller);
    }

    @GetMapping
    @Requires(Permission.ADMIN)
    @Operation(summary = "List tokens with their last use, newest first")
    Page<Token.View> listTokens(Paging paging) {
        return paging.fetch(stored::findAllByOrderByCreatedAtDescId).map(token -> token.view(null));
    }

    @DeleteMapping("/{id}")
    @Requires(Permission.ADMIN)
    @ResponseStatus(HttpStatus.NO_CONTENT)
    @Operation(summary = "Revoke a token, at once and on every server")
    void revokeToken(@PathVariable String id, Caller caller) {
        tokens.revoke(id, caller);
    }
}
