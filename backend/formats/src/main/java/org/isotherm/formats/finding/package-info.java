/** What a reader finds out about a file, and its reasons to refuse one. */
@NullMarked
package org.isotherm.formats.finding;

import org.jspecify.annotations.NullMarked;
