/**
 * Words and draws an owner's report with OpenPDF. Charts are PDF paths and the font is embedded, so a server needs no
 * fonts, fontconfig or display.
 */
@NullMarked
package org.isotherm.server.report.pdf;

import org.jspecify.annotations.NullMarked;
