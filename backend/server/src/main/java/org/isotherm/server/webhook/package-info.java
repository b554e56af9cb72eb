/** Signed messages to other systems, one for each event of an alarm, and the routes with which an admin sets them up. */
@NullMarked
package org.isotherm.server.webhook;

import org.jspecify.annotations.NullMarked;
