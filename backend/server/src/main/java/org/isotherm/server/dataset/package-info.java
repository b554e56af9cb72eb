/** Datasets: users' measurements, from upload and append to charts, export and joining. */
@NullMarked
package org.isotherm.server.dataset;

import org.jspecify.annotations.NullMarked;
