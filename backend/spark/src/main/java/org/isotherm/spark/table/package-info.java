/** Turns a Spark dataset into numbered rows in time order, which tasks read split by split. */
@NullMarked
package org.isotherm.spark.table;

import org.jspecify.annotations.NullMarked;
