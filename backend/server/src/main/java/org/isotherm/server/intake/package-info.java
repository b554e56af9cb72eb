/** Turns what is sent, as JSON or as a file, into rows. It takes a {@link Body}, and knows nothing of datasets. */
@NullMarked
package org.isotherm.server.intake;

import org.jspecify.annotations.NullMarked;
