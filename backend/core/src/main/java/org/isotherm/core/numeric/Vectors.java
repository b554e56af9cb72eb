package org.isotherm.core.numeric;

import java.util.Arrays;
import java.util.List;

/** Loops over whole arrays, in the plain form that the JIT vectorises. */
public final class Vectors {
    private Vectors() {}

    /** Adds weight · values to the first entries of sum. */
    public static void add(double[] sum, double weight, double[] values) {
        for (int i = 0; i < values.length; i++) {
            sum[i] += weight * values[i];
        }
    }

    /** A new array of factor · values. */
    public static double[] scaled(double factor, double[] values) {
        double[] result = new double[values.length];
        add(result, factor, values);
        return result;
    }

    /** Writes the point at this share of the way from one array to the other. */
    public static void between(double[] from, double[] to, double share, double[] result) {
        for (int i = 0; i < from.length; i++) {
            result[i] = from[i] + share * (to[i] - from[i]);
        }
    }

    public static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += a[i] * b[i];
        }
        return sum;
    }

    public static double sum(double[] values, int from, int to) {
        double sum = 0;
        for (int i = from; i < to; i++) {
            sum += values[i];
        }
        return sum;
    }

    public static double[] select(double[] values, int[] indices) {
        double[] chosen = new double[indices.length];
        for (int i = 0; i < indices.length; i++) {
            chosen[i] = values[indices[i]];
        }
        return chosen;
    }

    /** The median; the mean of the middle two of an even number. */
    public static double median(double[] values) {
        double[] sorted = values.clone();
        Arrays.sort(sorted);
        return sorted[(sorted.length - 1) / 2] / 2 + sorted[sorted.length / 2] / 2;
    }

    public static List<Double> boxed(double[] values) {
        return Arrays.stream(values).boxed().toList();
    }
}
