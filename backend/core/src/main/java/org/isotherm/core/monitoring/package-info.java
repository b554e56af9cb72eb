/**
 * Control charts and their alarms, for monitors, runs, what-if and library users alike. A {@code ControlChart} turns
 * scores into a statistic, a {@code ChartRun} also gathers its episodes, and a {@code RowMonitor} does it all from
 * measured rows. Each can stop at any row and carry on from a state that is a plain record, with the same result.
 */
@NullMarked
@Supported
package org.isotherm.core.monitoring;

import org.isotherm.core.Supported;
import org.jspecify.annotations.NullMarked;
