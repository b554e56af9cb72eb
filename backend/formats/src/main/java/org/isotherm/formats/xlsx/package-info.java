/** Excel workbooks. */
@NullMarked
package org.isotherm.formats.xlsx;

import org.jspecify.annotations.NullMarked;
