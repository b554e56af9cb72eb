package org.isotherm.core.model;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.isotherm.core.numeric.Singular;
import org.isotherm.core.numeric.Vectors;
import org.isotherm.core.surface.Frame;
import org.isotherm.core.surface.Surface;

/**
 * Gives principal components their signs. No rule about one matrix is continuous, since a component can turn through
 * any direction. So signs are fixed in the middle of the confounders' range and carried outwards in small steps, each
 * component keeping the side of its predecessor. Steps are worked out when they are first needed.
 */
final class ComponentPath {
    private final Surface surface;
    private final double[] scales;
    /** Steps from the middle to each end. */
    private final int steps;

    private final Map<List<Integer>, double[][]> known = new ConcurrentHashMap<>();

    ComponentPath(Surface surface, double[] scales) {
        this.surface = surface;
        this.scales = scales;
        int d = surface.frame().dimensions();
        steps = d == 1 ? (scales.length <= 32 ? 512 : 128) : d == 2 ? 24 : 8;
    }

    double[] scales() {
        return scales;
    }

    /** Turns the components at a point to the side of those at the nearest step. */
    void orient(double[][] components, double[] at) {
        Frame frame = surface.frame();
        Integer[] target = new Integer[at.length];
        for (int c = 0; c < at.length; c++) {
            double share = Math.max(0, Math.min(1, (at[c] - frame.least()[c]) / frame.extents()[c]));
            target[c] = (int) Math.round((2 * share - 1) * steps);
        }
        double[][] guide = known.get(List.of(target));
        follow(components, guide == null ? walk(target) : guide);
    }

    /** Makes each component's largest entry positive. */
    static void orientByLargest(double[][] components) {
        for (double[] component : components) {
            double largest = Arrays.stream(component).reduce(0, (a, b) -> Math.abs(b) > Math.abs(a) ? b : a);
            flipIf(largest < 0, component);
        }
    }

    private double[][] walk(Integer[] target) {
        Integer[] node = new Integer[target.length];
        Arrays.fill(node, 0);
        double[][] components = step(node, ComponentPath::orientByLargest);
        for (int c = 0; c < node.length; c++) {
            while (!node[c].equals(target[c])) {
                node[c] += Integer.signum(target[c]);
                double[][] before = components;
                components = step(node, next -> follow(next, before));
            }
        }
        return components;
    }

    private double[][] step(Integer[] node, Consumer<double[][]> orientation) {
        return known.computeIfAbsent(List.of(node), key -> {
            Frame frame = surface.frame();
            double[] z = new double[node.length];
            Arrays.setAll(z, c -> frame.least()[c] + frame.extents()[c] * (node[c] + steps) / (2 * steps));
            double[][] components =
                    Singular.of(surface.probe().moveTo(z).factor(), scales).left();
            orientation.accept(components);
            return components;
        });
    }

    private static void follow(double[][] components, double[][] guide) {
        for (int i = 0; i < components.length; i++) {
            flipIf(Vectors.dot(components[i], guide[i]) < 0, components[i]);
        }
    }

    private static void flipIf(boolean flip, double[] component) {
        if (flip) {
            Arrays.setAll(component, j -> -component[j]);
        }
    }
}
