/** The finished example for newcomers: a simulated bridge, fitted and scored. */
@NullMarked
package org.isotherm.server.example;

import org.jspecify.annotations.NullMarked;
