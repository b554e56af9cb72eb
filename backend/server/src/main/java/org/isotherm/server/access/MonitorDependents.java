package org.isotherm.server.access;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A bean that keeps things which serve one monitor alone, and so are deleted with it. */
public interface MonitorDependents {

    /**
     * A webhook or a token.
     *
     * @param name a token's name, or a webhook's host and description; null for a caller who may not see it
     */
    record Dependent(String kind, String id, @Nullable String name, String createdBy) {
        /** As a caller may see it: the names are an admin's. */
        public Dependent seenBy(Caller caller) {
            return caller.role().has(Permission.ADMIN) ? this : new Dependent(kind, id, null, createdBy);
        }
    }

    List<Dependent> of(String monitor);

    /** Deletes and audits them, in the transaction that deletes the monitor and after its last messages are queued. */
    void deleteWith(String monitor, Caller caller);
}
