/** The mathematics, as a library. What users may rely on is marked {@link org.isotherm.core.Supported}. */
package org.isotherm.core;
