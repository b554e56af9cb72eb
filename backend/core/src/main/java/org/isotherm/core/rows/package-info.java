/** How rows reach the mathematics: blocks of primitive columns, from arrays or any other {@code RowSource}. */
@NullMarked
@Supported
package org.isotherm.core.rows;

import org.isotherm.core.Supported;
import org.jspecify.annotations.NullMarked;
