package org.isotherm.server.monitor;

import io.prometheus.metrics.model.registry.MultiCollector;
import io.prometheus.metrics.model.registry.PrometheusRegistry;
import io.prometheus.metrics.model.snapshots.GaugeSnapshot;
import io.prometheus.metrics.model.snapshots.GaugeSnapshot.GaugeDataPointSnapshot;
import io.prometheus.metrics.model.snapshots.Labels;
import io.prometheus.metrics.model.snapshots.MetricSnapshots;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import org.isotherm.core.alarm.AlarmKind;
import org.isotherm.server.access.Scope;
import org.isotherm.server.access.ScopedMetrics;
import org.isotherm.server.web.Words;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.dao.DataAccessException;
import org.springframework.stereotype.Component;

/** Each monitor's gauges. They are read from the database at each scrape, so every server reports the same. */
@Component
final class MonitorGauges implements MultiCollector, ScopedMetrics {
    private static final Logger LOG = LoggerFactory.getLogger(MonitorGauges.class);

    private final MonitorTable monitors;

    MonitorGauges(MonitorTable monitors, ObjectProvider<PrometheusRegistry> registry) {
        this.monitors = monitors;
        registry.ifAvailable(prometheus -> prometheus.register(this));
    }

    @Override
    public MetricSnapshots collect() {
        return collect(Scope.ALL);
    }

    @Override
    public MetricSnapshots collect(Scope scope) {
        try {
            return gauges(monitors.byName(scope, 0, Integer.MAX_VALUE));
        } catch (DataAccessException e) {
            LOG.debug("The monitors' gauges are left out, so that the scrape still gives the others.", e);
            return MetricSnapshots.of();
        }
    }

    private static MetricSnapshots gauges(List<StoredMonitor> all) {
        GaugeSnapshot.Builder statistic = gauge("statistic", "The chart's statistic at the latest scored row");
        GaugeSnapshot.Builder limit = gauge("limit", "The chart's limit at that row");
        GaugeSnapshot.Builder drift =
                gauge("drift", "An adaptive chart's drift at that row, as a multiple of what is allowed");
        GaugeSnapshot.Builder age = gauge("data_age_seconds", "The time since that row was measured");
        GaugeSnapshot.Builder silence = gauge("silence_seconds", "The time since a new row last arrived");
        GaugeSnapshot.Builder open = gauge("open_alarms", "The open alarms of each kind");
        GaugeSnapshot.Builder paused = gauge("paused", "1 while the monitor is paused");
        for (StoredMonitor monitor : all) {
            Labels labels = Labels.of("monitor", monitor.id(), "name", monitor.name());
            MonitorState.Point latest = monitor.state().latest();
            if (latest != null) {
                statistic.dataPoint(point(labels, latest.statistic()));
                limit.dataPoint(point(labels, latest.statisticLimit()));
                if (latest.drift() != null) {
                    drift.dataPoint(point(labels, latest.drift()));
                }
                age.dataPoint(point(labels, secondsSince(latest.time())));
            }
            silence.dataPoint(point(
                    labels, secondsSince(Objects.requireNonNullElse(monitor.lastArrival(), monitor.createdAt()))));
            for (AlarmKind kind : AlarmKind.values()) {
                open.dataPoint(
                        point(labels.add("kind", Words.of(kind)), Collections.frequency(monitor.openAlarms(), kind)));
            }
            paused.dataPoint(point(labels, monitor.paused() ? 1 : 0));
        }
        return MetricSnapshots.of(
                statistic.build(),
                limit.build(),
                drift.build(),
                age.build(),
                silence.build(),
                open.build(),
                paused.build());
    }

    private static GaugeSnapshot.Builder gauge(String name, String help) {
        return GaugeSnapshot.builder().name("isotherm_monitor_" + name).help(help);
    }

    private static GaugeDataPointSnapshot point(Labels labels, double value) {
        return GaugeDataPointSnapshot.builder().labels(labels).value(value).build();
    }

    private static double secondsSince(Instant time) {
        return Duration.between(time, Instant.now()).toMillis() / 1000.0;
    }
}
