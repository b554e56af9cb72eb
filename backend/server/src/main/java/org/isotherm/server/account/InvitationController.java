package org.isotherm.server.account;

import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.tags.Tag;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.validation.Valid;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.NotNull;
import java.util.List;
import org.isotherm.server.access.Caller;
import org.isotherm.server.access.Permission;
import org.isotherm.server.access.Requires;
import org.isotherm.server.access.Role;
import org.isotherm.server.web.Page;
import org.isotherm.server.web.Paging;
import org.isotherm.server.web.Times;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.transaction.annotation.Transactional;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

/** The routes with which an admin invites users. The admin passes the link on, or has it mailed. */
@RestController
@RequestMapping("/api/v1/invitations")
@Tag(name = "Users")
class InvitationController {

    private final Links links;
    private final LinkRepository stored;
    private final LinkMails mails;

    record InvitationRequest(
            @NotBlank String name,
            @NotNull Role role,

            @Schema(description = StructureLimits.DESCRIPTION) @Nullable
            List<String> structures,

            @Schema(description = LinkMails.DESCRIPTION) @Nullable
            String email) {}

    InvitationController(Links links, LinkRepository stored, LinkMails mails) {
        this.links = links;
        this.stored = stored;
        this.mails = mails;
    }

    @PostMapping
    @Requires(Permission.ADMIN)
    @ResponseStatus(HttpStatus.CREATED)
    @Operation(summary = "Invite a user by a one-time link, which is shown only in this answer")
    @Transactional
    OneTimeLink.View invite(
            @Valid @RequestBody InvitationRequest invitation, Caller caller, HttpServletRequest request) {
        IssuedLink link = links.invite(invitation.name(), invitation.role(), invitation.structures(), caller);
        return mails.sendIfAsked(link.view(request), invitation.email(), caller);
    }

    @GetMapping
    @Requires(Permission.ADMIN)
    @Operation(summary = "List the invitations that are still open")
    Page<OneTimeLink.View> listInvitations(Paging paging) {
        return paging.fetch(page ->
                        stored.findByKindAndExpiresAtAfterOrderByName(OneTimeLink.Kind.INVITATION, Times.now(), page))
                .map(link -> link.view(null));
    }

    @DeleteMapping("/{id}")
    @Requires(Permission.ADMIN)
    @ResponseStatus(HttpStatus.NO_CONTENT)
    @Operation(summary = "Withdraw an invitation")
    void withdrawInvitation(@PathVariable String id, Caller caller) {
        links.withdraw(id, caller);
    }
}
