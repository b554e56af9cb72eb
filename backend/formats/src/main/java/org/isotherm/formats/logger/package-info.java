/** The heads of particular data loggers' files. */
@NullMarked
package org.isotherm.formats.logger;

import org.jspecify.annotations.NullMarked;
