/** Recognises a file by its content, opens its containers, and delivers its rows in time order. */
@NullMarked
package org.isotherm.formats.read;

import org.jspecify.annotations.NullMarked;
