/** How rows reach the mathematics: blocks of primitive columns, from arrays, a database or a cluster. */
@NullMarked
package org.isotherm.core.rows;

import org.jspecify.annotations.NullMarked;
