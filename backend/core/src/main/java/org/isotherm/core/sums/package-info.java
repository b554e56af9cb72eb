/** Sums of rows at the nodes of a lattice over the confounders. They merge and serialise. */
@NullMarked
package org.isotherm.core.sums;

import org.jspecify.annotations.NullMarked;
