/** What a fit says about itself: plain records of finite numbers, which are also their JSON form. */
@NullMarked
package org.isotherm.core.report;

import org.jspecify.annotations.NullMarked;
