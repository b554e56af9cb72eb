/** What measurements share: the server in its own process, its database, R, clocks and the report. */
@NullMarked
package org.isotherm.benchmarks.rig;

import org.jspecify.annotations.NullMarked;
