/** Watched folders: files that loggers deliver are appended to datasets, and each file's outcome is logged. */
@NullMarked
package org.isotherm.server.folder;

import org.jspecify.annotations.NullMarked;
