/** A fitted model and all that can be done with it alone: estimates, scores, components, and its file. */
@NullMarked
@Supported
package org.isotherm.core.model;

import org.isotherm.core.Supported;
import org.jspecify.annotations.NullMarked;
