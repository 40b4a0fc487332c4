/**
 * Random effects with heavy tails: Student's t, and a mixture of two normals.
 *
 * <p>Both give a study the density ∫φ(r; v + t) dG(t) and differ only in G, the distribution of the
 * extra variance t, so they share one search, one profile and one outlier test. Everything here is
 * in the units of a {@code LinearModel}, and a "loss" is −log-likelihood without its constant.
 */
package org.bdmeta.estimate.internal.robust;
