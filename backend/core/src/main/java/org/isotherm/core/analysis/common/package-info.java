/** What several analyses share: the checks of their options, axes, thinning and running moments. */
@NullMarked
package org.isotherm.core.analysis.common;

import org.jspecify.annotations.NullMarked;
