package org.isotherm.core.surface;

/**
 * The plain average of all rows. It has no parameter, so each output's is infinite, and it is fitted, weighted and
 * stored as the kernel mean of that bandwidth.
 */
final class ConstantEstimator extends KernelEstimator {}
