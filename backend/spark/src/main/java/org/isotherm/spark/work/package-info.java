/** Runs the core's passes and its scorer in Spark's tasks. It holds no mathematics. */
@NullMarked
package org.isotherm.spark.work;

import org.jspecify.annotations.NullMarked;
