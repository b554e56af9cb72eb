package org.isotherm.server.monitor;

import org.isotherm.core.rows.UnusableInputException;
import org.isotherm.server.access.Scope;
import org.isotherm.server.model.Models;
import org.isotherm.server.model.StoredModel;
import org.jspecify.annotations.Nullable;

/**
 * The version that is to score a monitor's next row.
 *
 * @param refusal why that is not the one which its reference names now
 */
record ModelChoice(StoredModel model, @Nullable String refusal) {
    /** A version that cannot drive the chart must not stop the monitoring, so the present one then stays. */
    static ModelChoice of(Models models, StoredModel named, Setup present) {
        try {
            if (!named.id().equals(present.model().id())) {
                present.requireFit(named);
            }
            return new ModelChoice(named, null);
        } catch (UnusableInputException e) {
            return new ModelChoice(
                    models.resolve(Scope.ALL, present.model().id()),
                    "The monitor stays with " + present.model().label() + ", since it cannot use " + named.ref() + ". "
                            + e.getMessage());
        }
    }
}
