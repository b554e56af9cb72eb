/** A simulated bridge with its weather, for the example and the tests. Not part of the supported interface. */
@NullMarked
package org.isotherm.core.simulation;

import org.jspecify.annotations.NullMarked;
