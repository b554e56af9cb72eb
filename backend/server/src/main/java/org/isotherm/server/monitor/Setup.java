package org.isotherm.server.monitor;

import java.time.Duration;
import java.util.List;
import java.util.Objects;
import org.isotherm.core.alarm.ChannelLimit;
import org.isotherm.core.alarm.Rule;
import org.isotherm.core.monitoring.ControlChart;
import org.isotherm.core.settings.ChartSettings;
import org.isotherm.server.model.StoredModel;
import org.jspecify.annotations.Nullable;

/**
 * How a monitor judges the rows of one stretch of time. A change of model or settings begins a new setup after the last
 * stored row, so earlier rows, and late ones among them, keep theirs.
 *
 * @param from the first time that it covers, in microseconds
 * @param hold for how long a confounder's or covariate's last value stands in for a missing one
 */
record Setup(
        long from,
        Version model,
        ChartSettings chart,
        Rule rule,
        @Nullable Duration hold,
        List<ChannelLimit> limits) {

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
        return new Setup(since, next, chart, rule, hold, limits);
    }

    /** Refuses a model that has no limit for this chart. */
    void requireFit(StoredModel candidate) {
        ControlChart.of(candidate.model(), chart);
    }

    /** Whether a chart's state made under the other setup means the same under this one. A level does, whatever the memory. */
    boolean chartsLike(Setup other) {
        return model.equals(other.model)
                && chart.type() == other.chart.type()
                && Objects.equals(chart.lambda(), other.chart.lambda());
    }
}
