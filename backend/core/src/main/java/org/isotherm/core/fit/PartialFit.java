package org.isotherm.core.fit;

import org.isotherm.core.surface.Surface;
import org.isotherm.core.terms.Terms;
import org.jspecify.annotations.Nullable;

/** A fit of a part of the reference rows, by which the others are judged. */
record PartialFit(Surface surface, @Nullable Terms terms) {}
