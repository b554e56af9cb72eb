/** National Instruments' TDMS: segments, each with changes to the metadata and then chunks of raw data. */
@NullMarked
package org.isotherm.formats.tdms;

import org.jspecify.annotations.NullMarked;
