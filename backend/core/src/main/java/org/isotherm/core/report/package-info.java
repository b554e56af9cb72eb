/** What a fit says about itself: plain records of finite numbers, which are also their JSON form. */
@NullMarked
@Supported
package org.isotherm.core.report;

import org.isotherm.core.Supported;
import org.jspecify.annotations.NullMarked;
