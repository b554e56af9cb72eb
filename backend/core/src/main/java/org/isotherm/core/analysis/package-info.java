/** Questions about a model and its data: how sure its curves are, what it corrects, and what it can detect. */
@NullMarked
package org.isotherm.core.analysis;

import org.jspecify.annotations.NullMarked;
