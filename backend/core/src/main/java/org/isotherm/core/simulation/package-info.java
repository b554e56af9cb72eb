/** Seeded data whose truth is known: a simulated bridge for examples and tests, with its weather. */
@NullMarked
package org.isotherm.core.simulation;

import org.jspecify.annotations.NullMarked;
