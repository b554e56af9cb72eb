/** The one queue of outgoing messages, in the database: its log, its retries, and the rule for addresses. */
@NullMarked
package org.isotherm.server.outbox;

import org.jspecify.annotations.NullMarked;
