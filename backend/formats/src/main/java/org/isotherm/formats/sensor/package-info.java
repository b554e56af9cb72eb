/** Long tables, in which a column says which sensor each row is of. */
@NullMarked
package org.isotherm.formats.sensor;

import org.jspecify.annotations.NullMarked;
