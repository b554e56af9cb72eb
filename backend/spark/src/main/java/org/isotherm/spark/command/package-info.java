/** The two commands of spark-submit, and the files that they read and write. */
@NullMarked
package org.isotherm.spark.command;

import org.jspecify.annotations.NullMarked;
