/** What the readers of binary formats share. */
@NullMarked
package org.isotherm.formats.binary;

import org.jspecify.annotations.NullMarked;
