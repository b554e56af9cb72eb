/** A table's columns: their names, their looks, and the numbers in them. */
@NullMarked
package org.isotherm.formats.column;

import org.jspecify.annotations.NullMarked;
