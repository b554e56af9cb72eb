/** The bridges, dams and buildings that are watched. It knows nothing of what they hold, so every feature may use it. */
@NullMarked
package org.isotherm.server.structure;

import org.jspecify.annotations.NullMarked;
