/** A message for people, and the form that it takes in a mail and in each chat or paging service. */
@NullMarked
package org.isotherm.server.notification.format;

import org.jspecify.annotations.NullMarked;
