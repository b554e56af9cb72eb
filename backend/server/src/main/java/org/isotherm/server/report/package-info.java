/** The owner's report: made on request, issued and kept, or issued and mailed on a schedule. */
@NullMarked
package org.isotherm.server.report;

import org.jspecify.annotations.NullMarked;
