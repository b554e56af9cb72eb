package org.isotherm.core.sums;

import java.util.List;
import java.util.stream.IntStream;
import org.isotherm.core.reference.Partition;
import org.isotherm.core.reference.Pass;

/** Sums the rows at the nodes of a lattice, for each group of a partition. */
public record SumsPass(Lattice lattice, int outputs, Partition partition) implements Pass<List<NodeSums>> {
    @Override
    public Part<List<NodeSums>> start(long position) {
        return new Accumulator(lattice, outputs, partition);
    }

    @Override
    public List<NodeSums> merge(List<NodeSums> earlier, List<NodeSums> later) {
        return IntStream.range(0, earlier.size())
                .mapToObj(group -> NodeSums.merge(List.of(earlier.get(group), later.get(group))))
                .toList();
    }

    @Override
    public boolean needsTimes() {
        return false;
    }
}
