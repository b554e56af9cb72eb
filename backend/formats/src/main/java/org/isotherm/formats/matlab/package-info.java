/** MATLAB files of version 5 (which includes 6 and 7) and 7.3. */
@NullMarked
package org.isotherm.formats.matlab;

import org.jspecify.annotations.NullMarked;
