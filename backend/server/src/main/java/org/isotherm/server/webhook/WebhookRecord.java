package org.isotherm.server.webhook;

import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.hibernate.annotations.SQLRestriction;
import org.isotherm.core.alarm.AlarmKind;
import org.isotherm.server.outbox.Delivery;
import org.isotherm.server.web.Ids;
import org.isotherm.server.web.Times;
import org.jspecify.annotations.Nullable;

/** An admin's stored webhook. Those of a structure are among its recipients. */
@Entity
@Table(name = "destination")
@SQLRestriction("retired = false and type = 'WEBHOOK' and structure is null")
class WebhookRecord {
    @Id
    private String id;

    @Column(name = "address")
    private String url;

    private String description;
    private @Nullable String monitor;
    private String[] kinds;
    private boolean enabled;
    private @Nullable String disabledReason;
    private @Nullable Instant notBefore;
    private String secret;
    private String createdBy;
    private Instant createdAt;

    protected WebhookRecord() {}

    /** An enabled webhook for all kinds of alarm. */
    WebhookRecord(String url, @Nullable String monitor, String createdBy) {
        this.id = Ids.next();
        this.url = url;
        this.description = "";
        this.monitor = monitor;
        this.kinds = names(List.of(AlarmKind.values()));
        this.enabled = true;
        this.secret = Signatures.newSecret();
        this.createdBy = createdBy;
        this.createdAt = Times.now();
    }

    String id() {
        return id;
    }

    String url() {
        return url;
    }

    void apply(WebhookChange change) {
        notBefore = change.url() == null || change.url().equals(url) ? notBefore : null;
        url = Objects.requireNonNullElse(change.url(), url);
        description = Objects.requireNonNullElse(change.description(), description);
        enabled = Objects.requireNonNullElse(change.enabled(), enabled);
        disabledReason = enabled ? null : disabledReason;
        if (change.kinds() != null) {
            kinds = names(change.kinds());
        }
    }

    Webhook view(long pending, Delivery.@Nullable State lastDelivery, boolean withSecret) {
        List<AlarmKind> wanted = Stream.of(kinds).map(AlarmKind::valueOf).toList();
        return new Webhook(
                id,
                url,
                description,
                monitor,
                wanted,
                enabled,
                disabledReason,
                createdBy,
                createdAt,
                pending,
                lastDelivery,
                withSecret ? secret : null);
    }

    private static String[] names(List<AlarmKind> kinds) {
        return kinds.stream().distinct().sorted().map(AlarmKind::name).toArray(String[]::new);
    }
}
