/** The record of who changed what. */
@NullMarked
package org.isotherm.server.audit;

import org.jspecify.annotations.NullMarked;
