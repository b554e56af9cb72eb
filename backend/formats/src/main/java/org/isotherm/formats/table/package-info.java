/** Reads a table's rows, pass by pass, and checks on all of them what the first ones suggested. */
@NullMarked
package org.isotherm.formats.table;

import org.jspecify.annotations.NullMarked;
