/** Seeded data whose truth is known: a bridge for examples and tests, and the paper's simulation study. */
@NullMarked
package org.isotherm.core.simulation;

import org.jspecify.annotations.NullMarked;
