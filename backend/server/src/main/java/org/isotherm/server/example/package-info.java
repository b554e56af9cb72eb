/** The finished example for newcomers: a simulated bridge as a structure that is fitted, scored and watched. */
@NullMarked
package org.isotherm.server.example;

import org.jspecify.annotations.NullMarked;
