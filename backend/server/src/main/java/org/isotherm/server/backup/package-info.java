/** The jar's {@code backup} and {@code restore} commands, which copy every table of the schema, whatever it holds. */
@NullMarked
package org.isotherm.server.backup;

import org.jspecify.annotations.NullMarked;
