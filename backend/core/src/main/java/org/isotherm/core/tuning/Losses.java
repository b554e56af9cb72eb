package org.isotherm.core.tuning;

import java.util.Collections;
import java.util.List;
import java.util.TreeMap;
import org.isotherm.core.report.Tuning;
import org.isotherm.core.settings.Bandwidth;

/** A loss for each candidate value of one parameter. */
final class Losses {
    private final TreeMap<Double, Double> byCandidate = new TreeMap<>();

    void put(double candidate, double loss) {
        byCandidate.put(candidate, loss);
    }

    /** The candidate of least loss. Of those that only rounding tells apart the largest wins, being the smoothest. */
    double best() {
        double least = least();
        return byCandidate.descendingMap().entrySet().stream()
                .filter(entry -> entry.getValue() <= least + 1e-9 * Math.abs(least))
                .findFirst()
                .orElseThrow()
                .getKey();
    }

    /** Adds a term that is the same for all candidates. */
    Losses plus(double constant) {
        byCandidate.replaceAll((candidate, loss) -> loss + constant);
        return this;
    }

    double least() {
        return Collections.min(byCandidate.values());
    }

    Tuning.Curve curve(List<String> channels, String parameter) {
        return new Tuning.Curve(
                channels,
                parameter,
                byCandidate.keySet().stream().map(Bandwidth::new).toList(),
                List.copyOf(byCandidate.values()),
                byCandidate.headMap(best()).size());
    }
}
