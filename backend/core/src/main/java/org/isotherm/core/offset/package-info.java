/** Estimates by how much a replaced sensor reads differently. Not part of the supported interface. */
@NullMarked
package org.isotherm.core.offset;

import org.jspecify.annotations.NullMarked;
