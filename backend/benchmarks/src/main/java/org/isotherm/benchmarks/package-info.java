/** The command that measures Isotherm. Its method and results are in docs/performance.md. */
@NullMarked
package org.isotherm.benchmarks;

import org.jspecify.annotations.NullMarked;
