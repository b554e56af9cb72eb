/** How a fit is asked for in JSON: what the server and Spark's command line read alike. */
@NullMarked
package org.isotherm.core.request;

import org.jspecify.annotations.NullMarked;
