/** Fits and scores on Apache Spark. {@link org.isotherm.spark.SparkRows} is all that a program needs. */
@NullMarked
package org.isotherm.spark;

import org.jspecify.annotations.NullMarked;
