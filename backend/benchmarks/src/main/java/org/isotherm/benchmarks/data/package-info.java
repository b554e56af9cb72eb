/** Simulated measurements of any size, as arrays, CSV and JSON. */
@NullMarked
package org.isotherm.benchmarks.data;

import org.jspecify.annotations.NullMarked;
