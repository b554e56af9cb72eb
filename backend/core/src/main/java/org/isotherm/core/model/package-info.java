/** A fitted model and all that can be done with it alone: estimates, scores, components, and its file. */
@NullMarked
package org.isotherm.core.model;

import org.jspecify.annotations.NullMarked;
