package org.bdmeta.estimate;

/** A function of several variables at one point, with its gradient and Hessian. */
@SuppressWarnings("ArrayRecordComponent") // Never compared or shown to users.
record Expansion(double[] point, double value, double[] gradient, double[][] hessian) {}
