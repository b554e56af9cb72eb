/** Adds a change to healthy rows, trial after trial, and counts what each control chart detects. */
@NullMarked
package org.isotherm.core.analysis.whatif;

import org.jspecify.annotations.NullMarked;
