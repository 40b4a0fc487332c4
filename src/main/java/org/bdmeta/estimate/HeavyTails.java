package org.bdmeta.estimate;

/**
 * What TDIST finds. A true effect is its mean plus τ times Student's t on ν df, so the fit's τ² is
 * a squared scale.
 *
 * @param vinv 1/ν; 0 where the normal model fits as well
 */
public record HeavyTails(double vinv) {}
