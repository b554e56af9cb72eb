/** How callers prove who they are: users, one-time links, bearer tokens and single sign-on. */
@NullMarked
package org.isotherm.server.account;

import org.jspecify.annotations.NullMarked;
