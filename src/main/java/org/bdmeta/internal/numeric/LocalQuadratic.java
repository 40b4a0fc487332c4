package org.bdmeta.internal.numeric;

/** A function of several variables at one point, with its gradient and Hessian. */
@SuppressWarnings("ArrayRecordComponent") // Never compared or shown to users.
public record LocalQuadratic(double[] point, double value, double[] gradient, double[][] hessian) {}
