package org.isotherm.server.suggestion;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.Locale;

/** What a channel seems to measure. */
enum ChannelKind {
    TEMPERATURE,
    WATER_LEVEL,
    LOAD,
    WEATHER,
    /** The structure's response. */
    INSTRUMENT,
    /** Says nothing about the structure or its conditions: a counter, a battery, a flag, a copy, a constant. */
    UNINFORMATIVE;

    /** Whether it acts on the structure, and damage would not move it. */
    boolean condition() {
        return this != INSTRUMENT && this != UNINFORMATIVE;
    }

    /** A kind, and the evidence for it as a sentence. */
    record Guess(ChannelKind kind, String reason) {}

    Guess because(String reason) {
        return new Guess(this, reason);
    }

    @JsonValue
    String json() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
