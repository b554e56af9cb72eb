package org.isotherm.server.outbox;

import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** One way to deliver the outbox's messages. Declare it as a bean. */
public interface Transport {

    /** A message with all that is needed to send it. Address, secret and content stay out of logs. */
    record Envelope(
            String id,
            String destination,
            String type,
            String payload,
            @Nullable String content,
            int failures,
            String address,
            String secret) {
        @Override
        public String toString() {
            return "Message " + id;
        }
    }

    /**
     * What became of one attempt.
     *
     * @param status the receiver's HTTP status, if it answered
     * @param error why the attempt failed, or null if it succeeded
     * @param retryAfter the pause that the receiver has asked for
     */
    record Outcome(
            @Nullable Integer status,
            @Nullable String error,
            @Nullable Duration retryAfter) {
        private static final int LONGEST_QUOTE = 300;

        public static final Outcome SENT = new Outcome(null, null, null);

        public static Outcome failed(String error) {
            return new Outcome(null, error, null);
        }

        /** A failure that quotes what the other side has sent. */
        public static Outcome failed(String error, String quote) {
            return failed(error + ": "
                    + quote.substring(0, Math.min(quote.length(), LONGEST_QUOTE))
                            .replaceAll("\\p{C}", "?"));
        }
    }

    DestinationType type();

    /** Makes one attempt, and does not throw if it fails. */
    Outcome send(Envelope message);

    /** For how long other servers must leave a message alone while this one sends it. */
    Duration longestAttempt();
}
