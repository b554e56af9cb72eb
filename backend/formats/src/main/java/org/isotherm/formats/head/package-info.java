/** What stands above a table's data, as its first rows show it: titles, names and units. */
@NullMarked
package org.isotherm.formats.head;

import org.jspecify.annotations.NullMarked;
