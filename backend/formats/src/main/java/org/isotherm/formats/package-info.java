/** What goes into the reading of a file and what comes out. The way in is {@code read.DataFiles}. */
@NullMarked
package org.isotherm.formats;

import org.jspecify.annotations.NullMarked;
