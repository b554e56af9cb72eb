/** Refuses a start that cannot succeed, early and in one line. */
@NullMarked
package org.isotherm.server.startup;

import org.jspecify.annotations.NullMarked;
