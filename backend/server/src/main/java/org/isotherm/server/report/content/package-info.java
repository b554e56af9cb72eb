/** What an owner's report says, as plain records, and how they are read from a structure's monitors. */
@NullMarked
package org.isotherm.server.report.content;

import org.jspecify.annotations.NullMarked;
