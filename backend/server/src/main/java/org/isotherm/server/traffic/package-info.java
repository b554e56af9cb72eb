/** Keeps one client from holding up the others: what each request may hold, and how long a client may keep it waiting. */
@NullMarked
package org.isotherm.server.traffic;

import org.jspecify.annotations.NullMarked;
