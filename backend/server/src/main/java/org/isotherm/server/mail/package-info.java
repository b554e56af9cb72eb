/** E-mail: queued in the outbox, and sent through the server that Spring's {@code spring.mail} settings name. */
@NullMarked
package org.isotherm.server.mail;

import org.jspecify.annotations.NullMarked;
