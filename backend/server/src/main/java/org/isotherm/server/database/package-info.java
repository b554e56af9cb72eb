/** The home folder and the PostgreSQL that holds all state: the embedded one, or the one that the operator names. */
@NullMarked
package org.isotherm.server.database;

import org.jspecify.annotations.NullMarked;
