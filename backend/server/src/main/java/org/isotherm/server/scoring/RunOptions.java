package org.isotherm.server.scoring;

import org.isotherm.core.alarm.Rule;
import org.isotherm.core.settings.ChartSettings;

/** A score job's choices, with the defaults filled in. */
record RunOptions(boolean leaveOneOut, boolean explained, ChartSettings chart, Rule rule) {}
