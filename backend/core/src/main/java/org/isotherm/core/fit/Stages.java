package org.isotherm.core.fit;

import org.isotherm.core.rows.Progress;

/** Shares out progress among stages that run one after another, of which some may be skipped. */
final class Stages {
    private final Progress progress;
    private double reached;

    Stages(Progress progress) {
        this.progress = progress;
    }

    /** The progress of the next stage, which takes about this share of the work that is left. */
    Progress next(double share) {
        double from = reached;
        reached += share * (1 - reached);
        return progress.part(from, reached);
    }
}
