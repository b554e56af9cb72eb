/** The measurements, each of which can be run by itself. */
@NullMarked
package org.isotherm.benchmarks.parts;

import org.jspecify.annotations.NullMarked;
