package org.isotherm.server.memory;

import java.util.Collection;
import org.isotherm.server.memory.Claim.Kind;

/** What the other claims hold, as one demand sees it, and the rules by which that demand is admitted. */
final class Holdings {

    enum Verdict {
        ADMIT,
        /** It will fit once running requests end, so later large demands must not take its room. */
        WAIT_IN_LINE,
        /** It waits for something that does not concern those behind it. */
        WAIT_ASIDE
    }

    private final Shares shares;
    private final Demand demand;
    private long small;
    private long large;
    private long jobs;
    private long models;
    private long ownSmall;
    private long ownLarge;
    private int files;
    private int ownFiles;

    Holdings(Shares shares, Collection<Claim> claims, Demand demand) {
        this.shares = shares;
        this.demand = demand;
        claims.stream().filter(claim -> !claim.equals(demand.claim())).forEach(this::add);
    }

    /**
     * Decides.
     *
     * @param lineAhead whether an earlier demand waits in line
     * @param waitingModels the models of all who wait, which will not come free by waiting
     */
    Verdict judge(boolean lineAhead, long waitingModels) {
        if (demand.kind() == Kind.SMALL) {
            return smallFits(lineAhead) ? Verdict.ADMIT : Verdict.WAIT_ASIDE;
        }
        if (heldBackByJobs() || overOwnShare() || lacksFileSlot()) {
            return Verdict.WAIT_ASIDE;
        }
        long lacking = Math.max(small, shares.reserve()) + large + jobs + models + demand.bytes() - shares.total();
        boolean loading = demand.kind() == Kind.LOADING;
        if (lacking <= 0 || (large == 0 && !loading && lacking <= waitingModels)) {
            return lineAhead ? Verdict.WAIT_IN_LINE : Verdict.ADMIT;
        }
        // Only models are in its way, and a job may use one for hours.
        return large == 0 && small <= shares.reserve() ? Verdict.WAIT_ASIDE : Verdict.WAIT_IN_LINE;
    }

    boolean heldBackByJobs() {
        return jobs > 0 && jobs + demand.bytes() > (demand.kind() == Kind.JOB ? shares.half() : shares.largest());
    }

    /** What its owner's requests hold. */
    long own() {
        return ownSmall + ownLarge;
    }

    private boolean smallFits(boolean lineAhead) {
        long bytes = demand.bytes();
        boolean inReserve = small + bytes <= shares.reserve() && ownSmall + bytes <= shares.reserve() - shares.small();
        boolean inRest = small + large + jobs + models + bytes <= shares.total() && own() + bytes <= shares.half();
        return inReserve || (inRest && !lineAhead);
    }

    private boolean overOwnShare() {
        return demand.kind() != Kind.JOB && ownLarge > 0 && ownLarge + demand.bytes() > shares.half();
    }

    private boolean lacksFileSlot() {
        int most = demand.mostFiles();
        return most > 0 && (files >= most || ownFiles >= Math.max(1, most - 1));
    }

    private void add(Claim claim) {
        boolean own = claim.owner.equals(demand.claim().owner);
        switch (claim.kind) {
            case SMALL -> {
                small += claim.bytes;
                ownSmall += own ? claim.bytes : 0;
            }
            case LARGE, LOADING -> {
                large += claim.bytes;
                ownLarge += own ? claim.bytes : 0;
            }
            case JOB -> jobs += claim.bytes;
            case MODEL -> models += claim.bytes;
        }
        files += claim.file ? 1 : 0;
        ownFiles += claim.file && own ? 1 : 0;
    }
}
