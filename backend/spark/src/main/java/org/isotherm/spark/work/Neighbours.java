package org.isotherm.spark.work;

import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.isotherm.core.reference.Lags;
import org.isotherm.core.reference.OutputEnds;
import org.isotherm.core.reference.ReferenceRows;
import org.isotherm.core.reference.Surroundings;
import org.isotherm.core.terms.Terms;
import org.isotherm.spark.table.Split;
import org.isotherm.spark.table.Table;

/** Finds the {@link Surroundings} of splits. It keeps the last that it found, since a fit's next pass often needs the same. */
final class Neighbours {
    private final Table table;
    private List<?> lagsKey = List.of();
    private Map<Split, Lags.State> lags = Map.of();
    private List<?> endsKey = List.of();
    private List<OutputEnds> ends = List.of();

    Neighbours(Table table) {
        this.table = table;
    }

    /** The splits must be those that hold the plan's rows. */
    Map<Split, Surroundings> of(ReferenceRows plan, List<Split> splits) {
        OutputEnds none = OutputEnds.none(plan.settings().outputs().size());
        List<OutputEnds> own = plan.fillsGaps() ? ends(plan, splits) : Collections.nCopies(splits.size(), none);
        Map<Split, Lags.State> states = plan.settings().warmUpMicros() == 0 ? Map.of() : lags(plan, splits);
        OutputEnds[] after = new OutputEnds[splits.size()];
        for (int i = after.length - 1; i >= 0; i--) {
            after[i] = i + 1 == after.length || !plan.fillsGaps()
                    ? none
                    : own.get(i + 1).plus(after[i + 1]);
        }
        Map<Split, Surroundings> found = new HashMap<>();
        OutputEnds before = none;
        for (int i = 0; i < after.length; i++) {
            found.put(splits.get(i), new Surroundings(states.get(splits.get(i)), before, after[i]));
            before = plan.fillsGaps() ? before.plus(own.get(i)) : none;
        }
        return found;
    }

    private Map<Split, Lags.State> lags(ReferenceRows plan, List<Split> splits) {
        List<?> key = List.of(
                plan.settings().confounders(),
                plan.plausible(),
                Optional.ofNullable(plan.terms()).map(Terms::design));
        if (!key.equals(lagsKey) || !lags.keySet().containsAll(splits)) {
            lags = LagStates.of(table, splits, plan.settings(), plan.terms(), () -> {
                Lags fresh = new Lags(plan, null);
                return new LagStates.Follower<>(fresh::warmUp, fresh::state);
            });
            lagsKey = key;
        }
        return lags;
    }

    private List<OutputEnds> ends(ReferenceRows plan, List<Split> splits) {
        List<String> outputs = plan.settings().outputs();
        List<?> key = List.of(plan.ranges(), outputs);
        if (!key.equals(endsKey)) {
            ends = table.collect(
                            table.share(splits),
                            outputs,
                            true,
                            (group, feed) -> group.stream()
                                    .map(split -> OutputEnds.of(plan, feed.open(split)))
                                    .toList())
                    .flatMap(List::stream)
                    .toList();
            endsKey = key;
        }
        return ends;
    }
}
