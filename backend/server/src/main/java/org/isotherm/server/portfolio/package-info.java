/** What concerns all that structures hold: the state of each at a glance, and moving things between them. */
@NullMarked
package org.isotherm.server.portfolio;

import org.jspecify.annotations.NullMarked;
