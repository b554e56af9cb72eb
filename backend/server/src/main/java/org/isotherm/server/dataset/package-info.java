/** The catalogue of users' measurements: making, appending to, describing, reading and joining datasets. */
@NullMarked
package org.isotherm.server.dataset;

import org.jspecify.annotations.NullMarked;
