package org.isotherm.server.outbox;

import com.fasterxml.jackson.annotation.JsonRawValue;
import io.swagger.v3.oas.annotations.media.Schema;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One message to one destination, and what became of it.
 *
 * @param id the same at each attempt, and a webhook's {@code webhook-id} header
 */
public record Delivery(
        String id,
        String type,
        State state,
        Instant createdAt,
        @Nullable Instant nextAttempt,
        List<Attempt> attempts,
        @JsonRawValue String payload) {

    @Schema(name = "DeliveryState")
    public enum State {
        PENDING,
        DELIVERED,
        FAILED
    }

    /**
     * One try at sending it.
     *
     * @param status the receiver's HTTP status, if it answered
     * @param error why the attempt failed, or null if it succeeded
     */
    @Schema(name = "DeliveryAttempt")
    public record Attempt(
            Instant time,
            @Nullable Integer status,
            @Nullable String error,
            long millis) {}
}
