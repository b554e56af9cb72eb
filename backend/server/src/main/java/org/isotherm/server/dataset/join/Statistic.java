package org.isotherm.server.dataset.join;

import io.swagger.v3.oas.annotations.media.Schema;

/** What is kept of a channel's readings in one step. Each has the channel's unit. */
@Schema(name = "StepStatistic")
enum Statistic {
    MEAN(""),
    /** About zero, so it includes an offset such as gravity. */
    RMS(" RMS"),
    /** With n − 1, so a step needs two readings. */
    STANDARD_DEVIATION(" SD"),
    MIN(" min"),
    MAX(" max"),
    PEAK_TO_PEAK(" peak-to-peak");

    private final String suffix;

    Statistic(String suffix) {
        this.suffix = suffix;
    }

    String nameFor(String channel) {
        return channel + suffix;
    }
}
