/** The column store: tables of numbers as immutable, checksummed chunks in PostgreSQL, and bounded views of them. */
@NullMarked
package org.isotherm.server.series;

import org.jspecify.annotations.NullMarked;
