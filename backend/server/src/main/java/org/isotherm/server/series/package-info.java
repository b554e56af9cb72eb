/** The column store: tables of numbers as immutable, checksummed chunks in PostgreSQL, each with its summaries. */
@NullMarked
package org.isotherm.server.series;

import org.jspecify.annotations.NullMarked;
