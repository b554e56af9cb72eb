/** The web service: one package for each feature. */
@NullMarked
package org.isotherm.server;

import org.jspecify.annotations.NullMarked;
