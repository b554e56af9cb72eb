/** The jobs and routes that analyse a model or a dataset, and that transform rows with a model. */
@NullMarked
package org.isotherm.server.analysis;

import org.jspecify.annotations.NullMarked;
