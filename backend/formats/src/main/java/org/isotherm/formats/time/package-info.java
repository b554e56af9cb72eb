/** Times as files write them, turned into microseconds since 1970 in UTC. */
@NullMarked
package org.isotherm.formats.time;

import org.jspecify.annotations.NullMarked;
