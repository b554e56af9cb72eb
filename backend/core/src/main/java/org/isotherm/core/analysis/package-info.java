/**
 * Questions about a model and its data: how sure its curves are, what it corrects, and what it can detect. Here are the
 * questions, their checks and their results. The packages below compute them, one for each subject, for this one alone.
 */
@NullMarked
@Supported
package org.isotherm.core.analysis;

import org.isotherm.core.Supported;
import org.jspecify.annotations.NullMarked;
