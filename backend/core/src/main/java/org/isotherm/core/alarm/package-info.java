/** From scored rows to alarms: the "k of the last m" rule, and the episodes that it opens and closes. */
@NullMarked
package org.isotherm.core.alarm;

import org.jspecify.annotations.NullMarked;
