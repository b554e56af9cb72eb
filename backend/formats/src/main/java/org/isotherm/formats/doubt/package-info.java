/** Looks at the rows that were read, whatever the format, for signs that they are not what they seem. */
@NullMarked
package org.isotherm.formats.doubt;

import org.jspecify.annotations.NullMarked;
