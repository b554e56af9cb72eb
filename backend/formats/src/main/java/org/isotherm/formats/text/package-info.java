/** Delimited text: its encoding, its delimiter, and its lines as rows of cells. */
@NullMarked
package org.isotherm.formats.text;

import org.jspecify.annotations.NullMarked;
