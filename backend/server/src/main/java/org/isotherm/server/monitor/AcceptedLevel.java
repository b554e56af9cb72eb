package org.isotherm.server.monitor;

import java.time.Instant;

/**
 * An analyst's decision that the level which an adaptive chart has reached is healthy. Later drift is judged from it.
 *
 * @param rowTime the time of the monitor's last row then, at which the level is taken
 */
record AcceptedLevel(Instant rowTime, String comment, Instant acceptedAt, String acceptedBy) {}
