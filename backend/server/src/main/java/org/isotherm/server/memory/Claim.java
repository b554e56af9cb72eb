package org.isotherm.server.memory;

/** Some of the budget, held for one owner. The budget's lock guards its fields. */
public final class Claim implements AutoCloseable {

    enum Kind {
        SMALL,
        LARGE,
        /** A large model while it is read from its file. */
        LOADING,
        JOB,
        /** A cached model, which belongs to no caller. */
        MODEL
    }

    private final Budget budget;
    final String owner;
    Kind kind = Kind.SMALL;
    long bytes;

    /** Whether it counts among the large files that are being read. */
    boolean file;

    Claim(Budget budget, String owner) {
        this.budget = budget;
        this.owner = owner;
    }

    /** Gives the memory back. Closing it again does nothing. */
    @Override
    public void close() {
        budget.release(this);
    }
}
