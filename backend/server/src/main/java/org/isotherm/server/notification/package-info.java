/**
 * Tells a structure's recipients of its alarms. An alarm's transaction leaves a notice for each of them. The {@link
 * org.isotherm.server.notification.Notifier} turns notices into messages or summaries, and hands those to the outbox.
 */
@NullMarked
package org.isotherm.server.notification;

import org.jspecify.annotations.NullMarked;
