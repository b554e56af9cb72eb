/** How rows reach the mathematics: blocks of primitive columns, from arrays or any other {@code RowSource}. */
@NullMarked
package org.isotherm.core.rows;

import org.jspecify.annotations.NullMarked;
