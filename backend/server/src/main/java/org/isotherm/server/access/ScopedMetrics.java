package org.isotherm.server.access;

import io.prometheus.metrics.model.snapshots.MetricSnapshots;

/** A bean whose metrics each concern one structure. They are all that a limited caller's scrape holds. */
public interface ScopedMetrics {
    MetricSnapshots collect(Scope scope);
}
