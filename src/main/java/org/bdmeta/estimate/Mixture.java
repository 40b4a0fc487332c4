package org.bdmeta.estimate;

/**
 * What MIXTURE finds. The fit's τ² is that of the studies that are not outliers.
 *
 * @param tau2Out the whole variance of the outliers' true effects
 * @param outlierShare the probability that a study is an outlier, before its effect is seen
 */
public record Mixture(double tau2Out, double outlierShare) {}
