/** Campbell Scientific's binary table TOB1. */
@NullMarked
package org.isotherm.formats.tob;

import org.jspecify.annotations.NullMarked;
