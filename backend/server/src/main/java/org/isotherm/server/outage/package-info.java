/** What the service answers while its database is away or a disk is full, and how it comes back. */
@NullMarked
package org.isotherm.server.outage;

import org.jspecify.annotations.NullMarked;
