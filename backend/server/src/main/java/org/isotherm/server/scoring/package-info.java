/** Scores of rows, files and stored datasets. */
@NullMarked
package org.isotherm.server.scoring;

import org.jspecify.annotations.NullMarked;
