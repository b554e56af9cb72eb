/** Workbooks of Excel 97 to 2003, streamed record by record. */
@NullMarked
package org.isotherm.formats.xls;

import org.jspecify.annotations.NullMarked;
