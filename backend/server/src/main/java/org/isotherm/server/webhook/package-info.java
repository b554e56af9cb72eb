/** Signed messages to other systems: their targets, a queue in the database, and delivery with retries. */
@NullMarked
package org.isotherm.server.webhook;

import org.jspecify.annotations.NullMarked;
