package org.isotherm.server.webhook;

import com.fasterxml.jackson.annotation.JsonRawValue;
import io.swagger.v3.oas.annotations.media.Schema;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One message to one webhook, and what became of it.
 *
 * @param id its {@code webhook-id} header, the same at each attempt
 */
record Delivery(
        String id,
        String type,
        State state,
        Instant createdAt,
        @Nullable Instant nextAttempt,
        List<Attempt> attempts,
        @JsonRawValue @Schema(type = "object") String payload) {

    @Schema(name = "DeliveryState")
    enum State {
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
    record Attempt(
            Instant time,
            @Nullable Integer status,
            @Nullable String error,
            long millis) {}
}
