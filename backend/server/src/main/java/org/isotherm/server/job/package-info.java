/** Long work in the background: run at least once, with its result stored once. */
@NullMarked
package org.isotherm.server.job;

import org.jspecify.annotations.NullMarked;
