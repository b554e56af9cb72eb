package org.isotherm.core.reference;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/**
 * Cuts the rows into blocks of each of some lengths.
 *
 * @param lengths empty blocks. The first are of one row, and are joined in pairs whenever they become too many.
 */
record BlocksPass(List<Blocks> lengths) implements Pass<List<Blocks>> {
    private static final int MOST_OF_THE_FIRST = 8192;

    @Override
    public Part<List<Blocks>> start(long firstPosition) {
        List<Blocks> cuts = new ArrayList<>(lengths.stream().map(Blocks::empty).toList());
        return new Part<>() {
            private long position = firstPosition;

            @Override
            public void add(RowBatch batch) {
                cuts.forEach(blocks -> blocks.add(batch, position));
                position += batch.size();
                cuts.set(0, bounded(cuts.get(0)));
            }

            @Override
            public List<Blocks> finish() {
                return cuts;
            }
        };
    }

    @Override
    public List<Blocks> merge(List<Blocks> earlier, List<Blocks> later) {
        long ratio = Objects.requireNonNull(later.get(0).rows())
                / Objects.requireNonNull(earlier.get(0).rows());
        earlier.set(0, bounded(earlier.get(0).joined(Math.max(1, ratio)).append(later.get(0))));
        for (int i = 1; i < earlier.size(); i++) {
            earlier.set(i, earlier.get(i).append(later.get(i)));
        }
        return earlier;
    }

    private static Blocks bounded(Blocks blocks) {
        return blocks.size() > MOST_OF_THE_FIRST ? bounded(blocks.joined(2)) : blocks;
    }
}
