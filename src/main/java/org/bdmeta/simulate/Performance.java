package org.bdmeta.simulate;

import org.bdmeta.estimate.Method;

/**
 * How one method did in one cell of a simulation.
 *
 * @param runs the data sets drawn
 * @param failed those of them that gave no interval, and are left out of the averages
 * @param failure why the first of those failed; empty if none did
 * @param coverage the share of intervals that hold θ
 */
public record Performance(
    int setting,
    int m,
    Method method,
    long runs,
    long failed,
    String failure,
    Average bias,
    Average mse,
    Average tau2,
    Average coverage,
    Average width) {}
