package org.isotherm.server.outbox;

import java.time.Duration;
import java.util.Map;

/** Delivers a message as JSON, by a POST to its destination's address. */
public abstract class HttpTransport implements Transport {
    private final DestinationType type;
    private final HttpSender sender;

    protected HttpTransport(DestinationType type, HttpSender sender) {
        this.type = type;
        this.sender = sender;
    }

    protected Map<String, String> headers(Envelope message) {
        return Map.of();
    }

    protected String body(Envelope message) {
        return message.payload();
    }

    @Override
    public final DestinationType type() {
        return type;
    }

    @Override
    public final Outcome send(Envelope message) {
        return sender.post(message.address(), headers(message), body(message));
    }

    @Override
    public final Duration longestAttempt() {
        return sender.timeout();
    }
}
