package org.isotherm.server.monitor;

import java.time.Duration;
import java.util.Objects;
import org.isotherm.core.alarm.Rule;
import org.isotherm.core.model.Mewma;
import org.isotherm.server.model.StoredModel;
import org.jspecify.annotations.Nullable;

/**
 * How a monitor judges the rows of one stretch of time. A change of model or settings begins a new setup after the last
 * stored row, so earlier rows, and late ones among them, keep theirs.
 *
 * @param from the first time that it covers, in microseconds
 * @param lambda a MEWMA's λ, or null for a Hotelling chart
 * @param hold for how long a confounder's last value stands in for a missing one
 */
record Setup(
        long from,
        Version model,
        @Nullable Double lambda,
        Rule rule,
        @Nullable Duration hold) {

    /** One version of a model. */
    record Version(String id, String name, int version) {
        static Version of(StoredModel model) {
            return new Version(model.id(), model.name(), model.version());
        }

        String label() {
            return name + "@" + version;
        }
    }

    Setup following(Version next, long since) {
        return new Setup(since, next, lambda, rule, hold);
    }

    /** Refuses a model that has no limit for this chart. */
    void requireFit(StoredModel candidate) {
        if (lambda != null) {
            Mewma.of(candidate.model(), lambda);
        }
    }

    /** Whether a moving average made under the other setup means the same under this one. */
    boolean chartsLike(Setup other) {
        return model.equals(other.model) && Objects.equals(lambda, other.lambda);
    }
}
