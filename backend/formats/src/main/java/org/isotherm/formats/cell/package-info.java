/** Rows of cells as text and workbooks have them, and the numbers in those cells. */
@NullMarked
package org.isotherm.formats.cell;

import org.jspecify.annotations.NullMarked;
