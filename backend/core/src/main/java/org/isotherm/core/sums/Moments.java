package org.isotherm.core.sums;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import org.isotherm.core.numeric.Triangle;
import org.isotherm.core.numeric.Vectors;

/**
 * The weight, the mean and the centred sums of products of some rows, each row being its confounders followed by its
 * outputs. Being centred, they lose no digits to an offset. The arrays are shared, and nobody may change them.
 *
 * @param products a packed {@link Triangle}
 * @param least each confounder's least value
 * @param greatest each confounder's greatest value
 */
public record Moments(double weight, double[] mean, double[] products, double[] least, double[] greatest)
        implements Serializable {

    /** The moments of all the parts' rows together. */
    public static Moments merge(List<Moments> parts) {
        Moments first = parts.get(0);
        if (parts.size() == 1) {
            return first;
        }
        int size = first.mean.length;
        double weight = 0;
        double[] mean = first.mean.clone();
        double[] products = new double[first.products.length];
        double[] least = first.least.clone();
        double[] greatest = first.greatest.clone();
        double[] step = new double[size];
        for (Moments part : parts) {
            double share = part.weight / (weight + part.weight);
            Arrays.setAll(step, j -> part.mean[j] - mean[j]);
            Vectors.add(products, 1, part.products);
            Triangle.addOuter(products, size, weight * share, step);
            Vectors.add(mean, share, step);
            weight += part.weight;
            Arrays.setAll(least, c -> Math.min(least[c], part.least[c]));
            Arrays.setAll(greatest, c -> Math.max(greatest[c], part.greatest[c]));
        }
        return new Moments(weight, mean, products, least, greatest);
    }

    public double product(int j, int k) {
        return products[Triangle.index(j, k)];
    }

    public double[] confounderMean() {
        return Arrays.copyOf(mean, least.length);
    }

    public double[] outputMean() {
        return Arrays.copyOfRange(mean, least.length, mean.length);
    }

    /** The outputs' block of the products, packed. */
    public double[] outputProducts() {
        int d = least.length;
        int p = mean.length - d;
        double[] block = new double[Triangle.size(p)];
        for (int j = 0; j < p; j++) {
            System.arraycopy(products, Triangle.index(d + j, d), block, Triangle.size(j), j + 1);
        }
        return block;
    }
}
