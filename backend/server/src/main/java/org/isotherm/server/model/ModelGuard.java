package org.isotherm.server.model;

import java.util.Optional;
import org.isotherm.server.access.Scope;

/** A bean that can keep a model or an alias from being deleted. It is asked while their name is locked. */
public interface ModelGuard {
    /**
     * Why a model or an alias must stay, as a sentence for the user.
     *
     * @param scope the model's structure
     * @param ref one of the references that the deletion would break or move: an id, {@code name@3}, {@code
     *     name@latest} or {@code name@alias}
     */
    Optional<String> reasonToKeep(Scope scope, String ref);
}
