package org.isotherm.server.access;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.Locale;

/** The part that a user or token plays. Each has exactly one. */
public enum Role {
    VIEWER,
    INGEST,
    ANALYST,
    ADMIN;

    /** Whether this role may use routes that demand the permission. */
    public boolean has(Permission permission) {
        return switch (permission) {
            case PUBLIC, SIGNED_IN -> true;
            case READ -> this != INGEST;
            case INGEST -> this != VIEWER;
            case ANALYSE -> this == ANALYST || this == ADMIN;
            case ADMIN -> this == ADMIN;
        };
    }

    /** The role's name in the API. */
    @JsonValue
    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }
}
