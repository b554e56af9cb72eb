package org.isotherm.core.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.isotherm.core.analysis.ConfidenceBands.BandedCurve;
import org.isotherm.core.analysis.ConfounderRanking.RankedConfounder;
import org.isotherm.core.analysis.CovarianceTest.PairTest;
import org.isotherm.core.analysis.Detection.ChartResponse;
import org.isotherm.core.analysis.Detection.DriftResponse;
import org.isotherm.core.analysis.common.Options;
import org.isotherm.core.analysis.resampling.ResamplingPlan;
import org.isotherm.core.analysis.whatif.Trials;
import org.isotherm.core.model.Model;
import org.isotherm.core.rows.UnusableInputException;

/**
 * What a finding from a file must obey: settings that the analysis would take, and a result of the shape that it would
 * give for this model. The numbers themselves cannot be verified without the rows.
 */
final class FindingRules {
    private FindingRules() {}

    static void bands(Model model, ResamplingSettings settings, ConfidenceBands bands) {
        int points = bands.at().length;
        BlockBootstrap.check(model, settings, bands.level(), points);
        requireConfounder(model, Options.along(model, settings.along()), bands.confounder());
        require(
                Arrays.stream(bands.at()).allMatch(Double::isFinite)
                        && IntStream.range(1, points).allMatch(i -> bands.at()[i - 1] <= bands.at()[i]),
                "Its points do not ascend");
        List<String> outputs = outputs(model, settings);
        List<List<String>> singles = outputs.stream().map(List::of).toList();
        require(
                outputsOf(bands.means()).equals(singles)
                        && outputsOf(bands.variances()).equals(singles)
                        && outputsOf(bands.correlations()).equals(pairs(outputs, 1)),
                "Its curves are not those of the model's outputs");
        requireLength(points, bands.effectiveBlocks());
        for (List<BandedCurve> curves : List.of(bands.means(), bands.variances(), bands.correlations())) {
            for (BandedCurve curve : curves) {
                requireLength(points, curve.estimate(), curve.lower(), curve.upper());
                require(
                        IntStream.range(0, points).noneMatch(i -> curve.lower()[i] > curve.upper()[i]),
                        "A band's lower edge lies above its upper one");
            }
        }
    }

    static void test(Model model, ResamplingSettings settings, CovarianceTest test) {
        SignFlipTest.check(model, settings, test.level());
        requireConfounder(model, Options.along(model, settings.along()), test.confounder());
        require(
                test.pairs().stream().map(PairTest::outputs).toList().equals(pairs(outputs(model, settings), 0)),
                "Its pairs are not those of the model's outputs");
        requireShares(test.p());
        test.pairs().forEach(pair -> requireShares(pair.p(), pair.adjustedP()));
        require(
                test.rejected() == (test.p() <= test.level())
                        && test.pairs().stream()
                                .allMatch(pair -> pair.rejected() == (pair.adjustedP() <= test.level())),
                "Its rejections do not follow from its p-values");
    }

    static void whatIf(Model model, WhatIf question, Detection detection) {
        question.check(model);
        requireConfounder(model, 0, detection.confounder());
        require(
                detection.trials() > 0
                        && detection.after().length <= Trials.CURVE_POINTS
                        && detection.bins().size() == Trials.BINS,
                "Its counts are impossible");
        require((detection.adaptive() == null) == (detection.memory() == null), "Its adaptive chart is incomplete");
        for (ChartResponse chart : Stream.of(detection.hotelling(), detection.mewma(), detection.adaptive())
                .filter(Objects::nonNull)
                .toList()) {
            requireLength(detection.after().length, chart.detectedBy(), chart.exceeding());
            requireLength(Trials.BINS, chart.shareByConfounder());
            requireShares(
                    chart.shareDetected(),
                    chart.falseAlarmRate(),
                    chart.trialsDetected(),
                    chart.trialsFalselyDetected());
            requireShares(chart.detectedBy());
            requireShares(chart.exceeding());
            DriftResponse drift = chart.drift();
            if (drift != null) {
                requireLength(detection.after().length, drift.detectedBy());
                requireShares(drift.trialsDetected(), drift.trialsFalselyDetected(), drift.trialsDetectedByEither());
                requireShares(drift.detectedBy());
            }
        }
    }

    static void ranking(Model model, ConfounderSearch search, ConfounderRanking ranking) {
        require(model.outputs().equals(search.outputs()), "Its outputs are not the model's");
        int most = ConfounderSearch.MOST_CANDIDATES;
        require(
                ranking.first().size() <= most
                        && ranking.second().size() <= most
                        && ranking.skipped().size() <= 2 * most
                        && ranking.suggestion().size() <= 2,
                "It ranks too many channels");
        for (List<RankedConfounder> list : List.of(ranking.first(), ranking.second())) {
            for (RankedConfounder ranked : list) {
                requireLength(model.outputs().size(), ranked.residualRatios());
                require(ranked.lags().size() <= ConfounderSearch.MOST_LAGS, "It has too many lags");
            }
        }
    }

    static void require(boolean holds, String otherwise) {
        if (!holds) {
            throw new UnusableInputException(otherwise + ".");
        }
    }

    private static void requireConfounder(Model model, int index, String channel) {
        require(
                model.settings().confounders().get(index).channel().equals(channel),
                "Its confounder is not the model's");
    }

    private static void requireLength(int length, double[]... arrays) {
        require(Arrays.stream(arrays).allMatch(array -> array.length == length), "An array has the wrong length");
    }

    private static void requireShares(double... shares) {
        require(
                DoubleStream.of(shares).allMatch(share -> share >= 0 && share <= 1),
                "A probability is not from 0 to 1");
    }

    private static List<String> outputs(Model model, ResamplingSettings settings) {
        return Arrays.stream(ResamplingPlan.of(model, settings).outputs())
                .mapToObj(model.outputs()::get)
                .toList();
    }

    private static List<List<String>> outputsOf(List<BandedCurve> curves) {
        return curves.stream().map(BandedCurve::outputs).toList();
    }

    /** The upper triangle row by row, from {@code offset} places right of the diagonal. */
    private static List<List<String>> pairs(List<String> outputs, int offset) {
        List<List<String>> pairs = new ArrayList<>();
        for (int j = 0; j < outputs.size(); j++) {
            for (int k = j + offset; k < outputs.size(); k++) {
                pairs.add(List.of(outputs.get(j), outputs.get(k)));
            }
        }
        return pairs;
    }
}
