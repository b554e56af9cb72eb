/** Bounded views of a series of any length, for drawing: channels over time, and channels against another one. */
@NullMarked
package org.isotherm.server.chart;

import org.jspecify.annotations.NullMarked;
