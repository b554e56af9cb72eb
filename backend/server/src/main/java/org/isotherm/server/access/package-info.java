/** Who may do what: roles, the rule on each route, and its enforcement. */
@NullMarked
package org.isotherm.server.access;

import org.jspecify.annotations.NullMarked;
