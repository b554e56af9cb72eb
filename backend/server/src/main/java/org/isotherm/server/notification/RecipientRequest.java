package org.isotherm.server.notification;

import io.swagger.v3.oas.annotations.media.Schema;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import org.isotherm.core.alarm.AlarmKind;
import org.isotherm.core.alarm.AlarmLevel;
import org.isotherm.server.mail.MailAddresses;
import org.isotherm.server.notification.format.PagerDuty;
import org.isotherm.server.outbox.DestinationType;
import org.isotherm.server.outbox.TargetRule;
import org.isotherm.server.web.ApiException;
import org.isotherm.server.web.Ids;
import org.isotherm.server.web.PlainText;
import org.isotherm.server.web.Times;
import org.isotherm.server.web.Words;
import org.isotherm.server.webhook.Signatures;
import org.jspecify.annotations.Nullable;

/** A new recipient, or changes to one. What is left out takes its default, or stays. No refusal quotes a URL or key. */
record RecipientRequest(
        @Schema(description = "Needed for a new one, and then fixed") @Nullable
        DestinationType type,

        @Nullable String name,

        @Schema(description = "For the type email") @Nullable
        String email,

        @Schema(description = "For the other types; PagerDuty's US address unless given. It is never shown again")
        @Nullable
        String url,

        @Schema(description = "PagerDuty's integration key. It is never shown again") @Nullable
        String key,

        @Nullable List<AlarmKind> kinds,
        @Nullable AlarmLevel leastLevel,

        @Schema(description = "One hour unless given; PT0S for no reminder") @Nullable
        Duration remindAfter,

        @Schema(description = "One hour unless given") @Nullable
        Duration forwardAfter,

        @Schema(description = "Another recipient of the structure; empty for none") @Nullable
        String forwardTo,

        @Nullable Boolean enabled) {
    private static final int LONGEST_NAME = 100;
    private static final Duration USUAL_WAIT = Duration.ofHours(1);
    private static final Duration SHORTEST_WAIT = Duration.ofSeconds(1);
    private static final Duration LONGEST_WAIT = Duration.ofDays(30);

    StoredRecipient create(String structure, String createdBy) {
        if (type == null) {
            throw ApiException.unusable("A recipient needs a 'type': email, slack, teams, pagerduty or webhook.");
        }
        boolean webhook = type == DestinationType.WEBHOOK;
        return appliedTo(new StoredRecipient(
                Ids.next(),
                structure,
                type,
                "",
                type == DestinationType.PAGERDUTY ? PagerDuty.USUAL_URL : "",
                webhook ? Signatures.newSecret() : "",
                List.of(AlarmKind.values()),
                AlarmLevel.WARNING,
                webhook ? null : USUAL_WAIT,
                null,
                null,
                true,
                null,
                createdBy,
                Times.now()));
    }

    StoredRecipient appliedTo(StoredRecipient before) {
        if (type != null && type != before.type()) {
            throw ApiException.unusable("A recipient's 'type' cannot be changed. Add another recipient.");
        }
        String address = address(before);
        String target = before.type() == DestinationType.EMAIL ? address : TargetRule.host(address);
        String second = forwardTo == null ? before.forwardTo() : forwardTo.isEmpty() ? null : forwardTo;
        Duration reminder = remindAfter == null
                ? before.remindAfter()
                : remindAfter.isZero() ? null : checked("remindAfter", remindAfter);
        if (before.type() == DestinationType.WEBHOOK && (reminder != null || second != null)) {
            throw ApiException.unusable("A signed webhook gets each event once, so it takes no '"
                    + (reminder != null ? "remindAfter" : "forwardTo") + "'.");
        }
        boolean on = Objects.requireNonNullElse(enabled, before.enabled());
        return new StoredRecipient(
                before.id(),
                before.structure(),
                before.type(),
                name(before, target),
                address,
                secret(before, address),
                kinds == null ? before.kinds() : checked(kinds),
                Objects.requireNonNullElse(leastLevel, before.leastLevel()),
                reminder,
                forwardAfter(before, second),
                second,
                on,
                on ? null : before.disabledReason(),
                before.createdBy(),
                before.createdAt());
    }

    /** Without a name of its own, a recipient is called by its target, also once that has changed. */
    private String name(StoredRecipient before, String target) {
        if (name == null) {
            return before.name().isEmpty() || before.name().equals(before.target()) ? target : before.name();
        }
        if (name.length() > LONGEST_NAME) {
            throw ApiException.unusable("'name' may have up to " + LONGEST_NAME + " characters.");
        }
        String line = PlainText.line(name, LONGEST_NAME);
        return line.isEmpty() ? target : line;
    }

    private String address(StoredRecipient before) {
        if (before.type() == DestinationType.EMAIL) {
            refuse("url", url, before);
            return MailAddresses.checked("email", Objects.requireNonNullElse(email, before.address()));
        }
        refuse("email", email, before);
        String address = url == null ? before.address() : url.strip();
        if (address.isEmpty()) {
            throw ApiException.unusable("'url' is needed: the address to which messages are posted.");
        }
        return address;
    }

    /** A stored key goes to no new address, where whoever changed that could read it. */
    private String secret(StoredRecipient before, String address) {
        if (before.type() != DestinationType.PAGERDUTY) {
            refuse("key", key, before);
            return before.secret();
        }
        if (key == null && !before.secret().isEmpty()) {
            if (!address.equals(before.address())) {
                throw ApiException.unusable("'key' must be given again for another address.");
            }
            return before.secret();
        }
        if (key == null || !key.strip().matches("[A-Za-z0-9]{32}")) {
            throw ApiException.unusable(
                    "'key' must be the integration key of an Events API v2 integration: 32 letters and digits.");
        }
        return key.strip();
    }

    private @Nullable Duration forwardAfter(StoredRecipient before, @Nullable String second) {
        if (second == null) {
            if (forwardAfter != null && !forwardAfter.isZero()) {
                throw ApiException.unusable("'forwardAfter' needs a second recipient in 'forwardTo'.");
            }
            return null;
        }
        return forwardAfter == null
                ? Objects.requireNonNullElse(before.forwardAfter(), USUAL_WAIT)
                : checked("forwardAfter", forwardAfter);
    }

    private static Duration checked(String field, Duration wait) {
        if (wait.compareTo(SHORTEST_WAIT) < 0 || wait.compareTo(LONGEST_WAIT) > 0) {
            throw ApiException.unusable("'" + field + "' must be from a second to 30 days.");
        }
        return wait;
    }

    private static List<AlarmKind> checked(List<AlarmKind> kinds) {
        if (kinds.stream().anyMatch(Objects::isNull)) {
            throw ApiException.unusable("'kinds' must list kinds of alarm, and no null.");
        }
        return kinds.stream().distinct().sorted().toList();
    }

    private static void refuse(String field, @Nullable String value, StoredRecipient recipient) {
        if (value != null) {
            throw ApiException.unusable(
                    "A recipient of the type " + Words.of(recipient.type()) + " takes no '" + field + "'.");
        }
    }

    @Override
    public String toString() {
        return "Request for a recipient";
    }
}
