package org.isotherm.server.notification;

import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.tags.Tag;
import org.isotherm.server.access.Caller;
import org.isotherm.server.access.Permission;
import org.isotherm.server.access.Requires;
import org.isotherm.server.access.Scope;
import org.isotherm.server.outbox.Deliveries;
import org.isotherm.server.outbox.Delivery;
import org.isotherm.server.structure.Structures;
import org.isotherm.server.web.Page;
import org.isotherm.server.web.Paging;
import org.springframework.http.HttpStatus;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PatchMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

/** The routes of a structure's recipients. Reading them too is for analysts, since they hold people's addresses. */
@RestController
@RequestMapping("/api/v1/structures/{id}/recipients")
@Tag(name = "Notifications")
class RecipientController {
    private final Structures structures;
    private final RecipientTable table;
    private final Recipients recipients;
    private final Deliveries deliveries;

    RecipientController(Structures structures, RecipientTable table, Recipients recipients, Deliveries deliveries) {
        this.structures = structures;
        this.table = table;
        this.recipients = recipients;
        this.deliveries = deliveries;
    }

    @PostMapping
    @ResponseStatus(HttpStatus.CREATED)
    @Requires(Permission.ANALYSE)
    @Operation(summary = "Add a recipient of a structure's alarms")
    Recipient createRecipient(@PathVariable String id, @RequestBody RecipientRequest request, Caller caller) {
        return recipients.create(structures.get(caller.scope(), id), request, caller);
    }

    @GetMapping
    @Requires(Permission.ANALYSE)
    @Operation(summary = "List a structure's recipients, oldest first")
    Page<Recipient> listRecipients(@PathVariable String id, Paging paging, Scope scope) {
        return table.page(structures.get(scope, id), paging).map(recipients::view);
    }

    @GetMapping("/{recipient}")
    @Requires(Permission.ANALYSE)
    @Operation(summary = "Get a recipient")
    Recipient getRecipient(@PathVariable String id, @PathVariable String recipient, Scope scope) {
        return recipients.view(table.get(structures.get(scope, id), recipient));
    }

    @PatchMapping("/{recipient}")
    @Requires(Permission.ANALYSE)
    @Operation(summary = "Change a recipient, or turn it off or on")
    Recipient changeRecipient(
            @PathVariable String id,
            @PathVariable String recipient,
            @RequestBody RecipientRequest request,
            Caller caller) {
        return recipients.change(structures.get(caller.scope(), id), recipient, request, caller);
    }

    @DeleteMapping("/{recipient}")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    @Requires(Permission.ANALYSE)
    @Operation(summary = "Delete a recipient with its deliveries")
    void deleteRecipient(@PathVariable String id, @PathVariable String recipient, Caller caller) {
        recipients.delete(structures.get(caller.scope(), id), recipient, caller);
    }

    @PostMapping("/{recipient}/test")
    @Requires(Permission.ANALYSE)
    @Operation(summary = "Send a recipient a test message now, once, and answer with its delivery")
    Delivery testRecipient(@PathVariable String id, @PathVariable String recipient, Caller caller) {
        return recipients.test(structures.get(caller.scope(), id), recipient, caller);
    }

    @GetMapping("/{recipient}/deliveries")
    @Requires(Permission.ANALYSE)
    @Operation(summary = "List a recipient's deliveries with their attempts, newest first")
    Page<Delivery> listRecipientDeliveries(
            @PathVariable String id, @PathVariable String recipient, Paging paging, Scope scope) {
        return deliveries.page(table.get(structures.get(scope, id), recipient).id(), paging);
    }

    @PostMapping("/{recipient}/deliveries/{delivery}/retry")
    @Requires(Permission.ANALYSE)
    @Operation(summary = "Send a recipient's message again")
    Delivery retryRecipientDelivery(
            @PathVariable String id, @PathVariable String recipient, @PathVariable String delivery, Caller caller) {
        return recipients.retry(structures.get(caller.scope(), id), recipient, delivery, caller);
    }
}
