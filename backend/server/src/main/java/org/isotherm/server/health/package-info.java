/** The sensor faults in a dataset, and the corrections that mend them. */
@NullMarked
package org.isotherm.server.health;

import org.jspecify.annotations.NullMarked;
