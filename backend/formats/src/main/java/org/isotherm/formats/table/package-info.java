/** From a grid of cells to channels: the head, the time, the number columns, and the rows that do not fit. */
@NullMarked
package org.isotherm.formats.table;

import org.jspecify.annotations.NullMarked;
