package org.isotherm.core.settings;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How the covariance follows the confounder.
 *
 * @param bandwidth for {@code kernel}
 * @param bandwidths a symmetric matrix, for {@code pairwise}
 * @param loss what tuning minimises; by default the likelihood, and the squared loss for {@code pairwise}
 */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record CovarianceSettings(
        Method method,
        @Nullable Bandwidth bandwidth,
        @Nullable List<List<Bandwidth>> bandwidths,
        @Nullable Loss loss) implements Serializable {

    public CovarianceSettings(
            @Nullable Method method,
            @Nullable Bandwidth bandwidth,
            @Nullable List<List<Bandwidth>> bandwidths,
            @Nullable Loss loss) {
        this.method = method == null ? Method.KERNEL : method;
        this.bandwidth = bandwidth;
        this.bandwidths = bandwidths == null ? null : bandwidths.stream().toList();
        this.loss = loss;
    }

    /** A method whose bandwidths are tuned. */
    public static CovarianceSettings of(Method method) {
        return new CovarianceSettings(method, null, null, null);
    }

    public static CovarianceSettings kernel(double bandwidth) {
        return new CovarianceSettings(Method.KERNEL, new Bandwidth(bandwidth), null, null);
    }

    public static CovarianceSettings pairwise(double[][] bandwidths) {
        return new CovarianceSettings(
                Method.PAIRWISE,
                null,
                Arrays.stream(bandwidths).map(Bandwidth::listOf).toList(),
                null);
    }

    public CovarianceSettings withLoss(@Nullable Loss value) {
        return new CovarianceSettings(method, bandwidth, bandwidths, value);
    }

    /** Whether a bandwidth is left to be tuned. */
    public boolean open() {
        return method != Method.CONSTANT && bandwidth == null && bandwidths == null;
    }

    /** The loss that was chosen, or the method's default. */
    public Loss lossOrDefault() {
        return loss != null ? loss : method == Method.PAIRWISE ? Loss.SQUARED : Loss.LIKELIHOOD;
    }

    /** The bandwidth of one entry; infinite where there is none. */
    public double bandwidthOf(int j, int k) {
        if (bandwidths != null) {
            return bandwidths.get(j).get(k).value();
        }
        return bandwidth == null ? Double.POSITIVE_INFINITY : bandwidth.value();
    }

    /** The estimators of the covariance. */
    public enum Method {
        /** Neumann et al. 2025, Eq. (1), with one bandwidth. */
        @JsonProperty("kernel")
        KERNEL,
        /** Every pair of outputs has its own bandwidth in Eq. (1). Repaired where the result is not positive definite. */
        @JsonProperty("pairwise")
        PAIRWISE,
        /** The partial covariance. */
        @JsonProperty("constant")
        CONSTANT
    }

    /** What tuning minimises on held-out rows. */
    public enum Loss {
        /** The logarithm of the determinant plus the squared distance, whose minimum does not depend on units. */
        @JsonProperty("likelihood")
        LIKELIHOOD,
        /** Neumann et al. 2025, Eq. (4). */
        @JsonProperty("squared")
        SQUARED
    }
}
