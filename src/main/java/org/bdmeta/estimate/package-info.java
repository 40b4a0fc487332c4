/**
 * The estimators. Start from {@link org.bdmeta.estimate.MetaAnalysis}, which fits a {@link
 * org.bdmeta.estimate.Method} to studies and gives a {@link org.bdmeta.estimate.Fit}.
 */
package org.bdmeta.estimate;
