/** What a user may choose about a fit. The records are also its JSON form; what is left out is tuned or defaults. */
@NullMarked
package org.isotherm.core.settings;

import org.jspecify.annotations.NullMarked;
