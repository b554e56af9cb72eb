/** Writes CSV that spreadsheets open safely and that reads back unchanged. */
@NullMarked
package org.isotherm.formats.export;

import org.jspecify.annotations.NullMarked;
