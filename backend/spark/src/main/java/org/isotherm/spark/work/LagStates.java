package org.isotherm.spark.work;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.isotherm.core.rows.RowBlock;
import org.isotherm.core.rows.RowSource;
import org.isotherm.core.settings.FitSettings;
import org.isotherm.core.terms.Terms;
import org.isotherm.spark.table.Split;
import org.isotherm.spark.table.Table;
import org.jspecify.annotations.Nullable;

/**
 * Finds the state of the moving averages at the start of splits, from the confounders' and covariates' columns. A task
 * follows them through a chain of splits, and begins early enough for them to have forgotten where. No chain but the
 * last is shorter than that memory, so rows are read about twice at most, and a memory as long as the table makes one task.
 */
final class LagStates {
    private LagStates() {}

    /** Averages that take rows with a model's channels, and tell their state. */
    record Follower<S>(Consumer<RowBlock> take, Supplier<S> state) {}

    /** Makes fresh averages, on an executor. */
    interface Start<S> extends Supplier<Follower<S>>, Serializable {}

    /** A state for each split from the first of some to the last; none if nothing is remembered. */
    static <S> Map<Split, S> of(
            Table table, List<Split> wanted, FitSettings settings, @Nullable Terms terms, Start<S> start) {
        Map<Split, S> states = new HashMap<>();
        if (settings.warmUpMicros() == 0 || wanted.isEmpty()) {
            return states;
        }
        long memory = Math.max(settings.warmUpMicros(), terms == null ? 0 : held(terms));
        List<Split> all = table.splits();
        List<Split> span =
                all.subList(wanted.get(0).index(), wanted.get(wanted.size() - 1).index() + 1);
        List<List<Split>> chains = new ArrayList<>();
        // The first split that a chain answers for, by its last.
        Map<Split, Split> firsts = new HashMap<>();
        List<List<Split>> groups = table.share(span);
        for (int group = 0; group < groups.size(); group++) {
            Split first = groups.get(group).get(0);
            while (group + 1 < groups.size() && groups.get(group + 1).get(0).firstTime() - first.firstTime() < memory) {
                group++;
            }
            Split last = groups.get(group).get(groups.get(group).size() - 1);
            int lead = first.index();
            while (lead > 0 && first.firstTime() - all.get(lead).firstTime() < memory) {
                lead--;
            }
            chains.add(List.copyOf(all.subList(lead, last.index() + 1)));
            firsts.put(last, first);
        }
        int outputs = settings.outputs().size();
        List<String> inputs =
                settings.channels().subList(outputs, settings.channels().size());
        table.collect(chains, inputs, true, (chain, feed) -> {
                    Split last = chain.get(chain.size() - 1);
                    int first = firsts.getOrDefault(last, last).index();
                    Follower<S> follower = start.get();
                    Map<Split, S> found = new HashMap<>();
                    for (Split split : chain) {
                        if (split.index() >= first) {
                            found.put(split, follower.state().get());
                        }
                        if (!split.equals(last)) {
                            follow(feed.open(split), outputs, follower.take());
                        }
                    }
                    return found;
                })
                .forEach(states::putAll);
        return states;
    }

    /** Longer than the last value of a seldom measured covariate stands in for missing ones. */
    private static long held(Terms terms) {
        return terms.design().inputs().stream()
                .mapToLong(input -> 2 * input.step())
                .max()
                .orElse(0);
    }

    /** The outputs are not read. Any column does in their place, since the averages never look at them. */
    private static void follow(RowSource inputs, int outputs, Consumer<RowBlock> take) {
        for (int block = 0; block < inputs.blocks().size(); block++) {
            RowBlock rows = inputs.read(block, inputs.channels(), true);
            double[][] columns = new double[outputs + rows.columns().length][];
            Arrays.setAll(columns, c -> rows.columns()[Math.max(0, c - outputs)]);
            take.accept(new RowBlock(rows.rows(), rows.times(), columns));
        }
    }
}
