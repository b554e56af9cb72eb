package org.isotherm.core.tuning;

import java.util.List;
import java.util.stream.IntStream;
import org.isotherm.core.numeric.Parallel;
import org.isotherm.core.rows.UnusableInputException;
import org.isotherm.core.settings.FitSettings;
import org.isotherm.core.sums.Moments;
import org.isotherm.core.sums.NodeSums;
import org.isotherm.core.surface.Degeneracy;
import org.isotherm.core.surface.Frame;
import org.isotherm.core.surface.Resolution;

/**
 * The sums of each fold's training and validation rows. Validation rows beyond their training rows' range are not
 * judged, since no setting could help them, unless they are most of the rows.
 *
 * @param all the moments of all rows
 */
record Folds(List<Fold> list, Moments all, boolean withinRange) {
    /** The fold that holds out the rows of one group. */
    record Fold(int group, NodeSums training, NodeSums validation, Frame frame) {
        Fold within() {
            return new Fold(
                    group, training, validation.filter(node -> frame.holds(node.least(), node.greatest())), frame);
        }
    }

    /** Each of the first {@code judged} groups is held out in turn. */
    static Folds of(List<NodeSums> groups, int judged, FitSettings settings) {
        Moments all = Moments.merge(groups.stream()
                .filter(sums -> sums.size() > 0)
                .map(NodeSums::total)
                .toList());
        Degeneracy.checkOutputs(all, settings.outputs());
        Degeneracy.checkConfounders(all, settings.confounders());
        List<NodeSums> trainings = Parallel.map(judged, group -> NodeSums.mergeWithout(groups, group));
        List<Fold> folds = IntStream.range(0, judged)
                .filter(group ->
                        groups.get(group).size() > 0 && trainings.get(group).size() > 0)
                .mapToObj(group -> new Fold(
                        group,
                        trainings.get(group),
                        groups.get(group),
                        Frame.of(trainings.get(group), Frame.scales(settings), Resolution.ROUGH)))
                .toList();
        if (folds.isEmpty()) {
            throw new UnusableInputException("The validation blocks leave no rows to hold out. Choose shorter blocks.");
        }
        Folds anywhere = new Folds(folds, all, false);
        Folds within = new Folds(
                folds.stream()
                        .map(Fold::within)
                        .filter(fold -> fold.validation().size() > 0)
                        .toList(),
                all,
                true);
        return within.rows() >= anywhere.rows() / 2 ? within : anywhere;
    }

    int size() {
        return list.size();
    }

    /** The number of rows that are judged. */
    double rows() {
        return list.stream()
                .flatMap(fold -> fold.validation().nodes().stream())
                .mapToDouble(Moments::weight)
                .sum();
    }
}
