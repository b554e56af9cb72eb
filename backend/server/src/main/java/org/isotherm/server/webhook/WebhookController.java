package org.isotherm.server.webhook;

import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.tags.Tag;
import java.util.List;
import org.isotherm.core.alarm.AlarmKind;
import org.isotherm.server.access.Caller;
import org.isotherm.server.access.KnownMonitors;
import org.isotherm.server.access.Permission;
import org.isotherm.server.access.Requires;
import org.isotherm.server.audit.AuditLog;
import org.isotherm.server.outbox.Deliveries;
import org.isotherm.server.outbox.Delivery;
import org.isotherm.server.outbox.TargetRule;
import org.isotherm.server.web.ApiException;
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

/** The routes of webhooks. All are an admin's, since a URL can be a secret itself. */
@RestController
@RequestMapping("/api/v1/webhooks")
@Tag(name = "Webhooks")
class WebhookController {
    private final WebhookRepository webhooks;
    private final Deliveries deliveries;
    private final WebhookEvents events;
    private final TargetRule rule;
    private final KnownMonitors monitors;
    private final AuditLog audit;

    @Schema(requiredProperties = "url")
    record NewWebhook(
            @Nullable String url,
            @Nullable String description,
            @Nullable String monitor,
            @Nullable List<AlarmKind> kinds) {}

    WebhookController(
            WebhookRepository webhooks,
            Deliveries deliveries,
            WebhookEvents events,
            TargetRule rule,
            KnownMonitors monitors,
            AuditLog audit) {
        this.webhooks = webhooks;
        this.deliveries = deliveries;
        this.events = events;
        this.rule = rule;
        this.monitors = monitors;
        this.audit = audit;
    }

    @PostMapping
    @ResponseStatus(HttpStatus.CREATED)
    @Requires(Permission.ADMIN)
    @Operation(summary = "Add a webhook; its secret is shown only in this answer")
    @Transactional
    Webhook createWebhook(@RequestBody NewWebhook request, Caller caller) {
        if (request.url() == null) {
            throw ApiException.unusable("A webhook needs a 'url'.");
        }
        if (request.monitor() != null && !monitors.exists(caller.scope(), request.monitor())) {
            throw ApiException.unusable("There is no monitor '" + request.monitor() + "'.");
        }
        WebhookChange given = new WebhookChange(request.url(), request.description(), request.kinds(), true);
        given.check(rule);
        WebhookRecord webhook = new WebhookRecord(request.url(), request.monitor(), caller.name());
        webhook.apply(given);
        webhooks.save(webhook);
        record(caller, "webhook.create", webhook);
        return webhook.view(0, null, true);
    }

    @GetMapping
    @Requires(Permission.ADMIN)
    @Operation(summary = "List webhooks")
    Page<Webhook> listWebhooks(Paging paging) {
        return paging.fetch(webhooks::findAllByOrderByCreatedAtAscIdAsc).map(this::view);
    }

    @GetMapping("/{id}")
    @Requires(Permission.ADMIN)
    @Operation(summary = "Get a webhook")
    Webhook getWebhook(@PathVariable String id) {
        return view(find(id));
    }

    @PatchMapping("/{id}")
    @Requires(Permission.ADMIN)
    @Operation(summary = "Change a webhook, or turn it off or on")
    @Transactional
    Webhook changeWebhook(@PathVariable String id, @RequestBody WebhookChange change, Caller caller) {
        change.check(rule);
        WebhookRecord webhook = webhooks.findLockedById(id).orElseThrow(() -> unknown(id));
        webhook.apply(change);
        record(caller, Boolean.FALSE.equals(change.enabled()) ? "webhook.disable" : "webhook.change", webhook);
        return view(webhook);
    }

    @DeleteMapping("/{id}")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    @Requires(Permission.ADMIN)
    @Operation(summary = "Delete a webhook with its deliveries")
    @Transactional
    void deleteWebhook(@PathVariable String id, Caller caller) {
        WebhookRecord webhook = webhooks.findLockedById(id).orElseThrow(() -> unknown(id));
        webhooks.delete(webhook);
        record(caller, "webhook.delete", webhook);
    }

    @PostMapping("/{id}/test")
    @Requires(Permission.ADMIN)
    @Operation(summary = "Send a test message now, once, and answer with its delivery")
    Delivery testWebhook(@PathVariable String id, Caller caller) {
        record(caller, "webhook.test", find(id));
        return events.test(id);
    }

    @GetMapping("/{id}/deliveries")
    @Requires(Permission.ADMIN)
    @Operation(summary = "List a webhook's deliveries with their attempts, newest first")
    Page<Delivery> listDeliveries(@PathVariable String id, Paging paging) {
        return deliveries.page(find(id).id(), paging);
    }

    @PostMapping("/{id}/deliveries/{delivery}/retry")
    @Requires(Permission.ADMIN)
    @Operation(summary = "Send a message again, under the same id")
    @Transactional
    Delivery retryDelivery(@PathVariable String id, @PathVariable String delivery, Caller caller) {
        record(caller, "webhook.retry", find(id));
        return deliveries.retry(id, delivery);
    }

    private WebhookRecord find(String id) {
        return webhooks.findById(id).orElseThrow(() -> unknown(id));
    }

    private Webhook view(WebhookRecord webhook) {
        return webhook.view(deliveries.pending(webhook.id()), deliveries.lastState(webhook.id()), false);
    }

    /** Names only the host, since chat services put a key into the path. */
    private void record(Caller caller, String action, WebhookRecord webhook) {
        audit.record(caller, action, webhook.id(), TargetRule.host(webhook.url()));
    }

    private static ApiException unknown(String id) {
        return ApiException.notFound("There is no webhook '" + id + "'.");
    }
}
