/** Fitted models: making them, their versions and aliases, and what they say at a temperature. */
@NullMarked
package org.isotherm.server.model;

import org.jspecify.annotations.NullMarked;
