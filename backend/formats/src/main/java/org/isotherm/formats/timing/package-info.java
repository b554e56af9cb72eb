/** Works out which columns give a table its times, and in which zone. */
@NullMarked
package org.isotherm.formats.timing;

import org.jspecify.annotations.NullMarked;
