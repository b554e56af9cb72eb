package org.isotherm.core.reference;

import java.io.Serializable;

/**
 * One reading of the reference rows. A {@link PassRunner} may cut the rows into consecutive parts, read each part
 * anywhere, and merge the results in order. However it cuts them, the result is the same up to rounding. So a pass holds
 * no state, and both it and its result serialise.
 */
public interface Pass<R> extends Serializable {
    /** Starts a part that follows this many usable rows. */
    Part<R> start(long position);

    /** The result of two neighbouring parts. It may reuse either argument. */
    R merge(R earlier, R later);

    /** False lets the source leave the times unread. */
    default boolean needsTimes() {
        return true;
    }

    /** This pass and another one in the same reading. */
    default <S> Pass<Pair<R, S>> and(Pass<S> other) {
        return new Both<>(this, other);
    }

    /** Takes the rows of one part in order, on one thread. */
    interface Part<R> {
        void add(RowBatch batch);

        R finish();
    }

    /** The results of two passes. */
    record Pair<R, S>(R first, S second) implements Serializable {}

    /** Two passes in one reading. */
    record Both<R, S>(Pass<R> first, Pass<S> second) implements Pass<Pair<R, S>> {
        @Override
        public Part<Pair<R, S>> start(long position) {
            Part<R> one = first.start(position);
            Part<S> other = second.start(position);
            return new Part<>() {
                @Override
                public void add(RowBatch batch) {
                    one.add(batch);
                    other.add(batch);
                }

                @Override
                public Pair<R, S> finish() {
                    return new Pair<>(one.finish(), other.finish());
                }
            };
        }

        @Override
        public Pair<R, S> merge(Pair<R, S> earlier, Pair<R, S> later) {
            return new Pair<>(
                    first.merge(earlier.first(), later.first()), second.merge(earlier.second(), later.second()));
        }

        @Override
        public boolean needsTimes() {
            return first.needsTimes() || second.needsTimes();
        }
    }
}
