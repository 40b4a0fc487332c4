package org.bdmeta.estimate.internal.bivariate;

import org.bdmeta.internal.numeric.Significance;

/** BDH's ω and ρ, with the tests that each is 0. */
public record VarianceFindings(
    double omega, double rho, Significance omegaTest, Significance rhoTest) {}
