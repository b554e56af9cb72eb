package org.isotherm.server.scoring;

import org.isotherm.core.alarm.Rule;

/** A score job's choices, with the defaults filled in. */
record RunOptions(boolean leaveOneOut, boolean explained, Rule rule) {
    static final RunOptions DEFAULT = new RunOptions(false, true, Rule.DEFAULT);
}
