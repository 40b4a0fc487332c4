package org.bdmeta.diagnose;

/**
 * One test of a funnel plot's symmetry. Where it cannot be made, the numbers are NaN and the note
 * says why.
 *
 * @param name "Egger" or "Begg"
 * @param statistic Egger's t, or Kendall's τ; positive when less precise studies have larger
 *     effects
 * @param pValue two-sided
 * @param note empty if there is nothing to say
 */
public record AsymmetryResult(String name, double statistic, double pValue, String note) {}
