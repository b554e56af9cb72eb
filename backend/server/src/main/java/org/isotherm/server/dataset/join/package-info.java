/** The job that brings the channels of several loggers onto one time axis, or a fast logger onto a coarser one. */
@NullMarked
package org.isotherm.server.dataset.join;

import org.jspecify.annotations.NullMarked;
