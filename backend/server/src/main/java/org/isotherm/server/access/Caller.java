package org.isotherm.server.access;

import org.jspecify.annotations.Nullable;

/**
 * On whose behalf something is done. A handler gets it by declaring a parameter of this type.
 *
 * @param name a user's name, or {@code token:} and a token's name; user names hold no colon, so neither can pass for
 *     the other
 * @param monitor the id of the only monitor that an ingest token may send to, or null if it is not tied to one
 * @param scope the structures in which the role holds
 */
public record Caller(String name, Role role, @Nullable String monitor, Scope scope) {

    /** The service itself, for work that no request asked for. */
    public static final Caller SYSTEM = new Caller("system", Role.ADMIN, null, Scope.ALL);
}
