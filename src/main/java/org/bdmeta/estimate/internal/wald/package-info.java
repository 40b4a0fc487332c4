/** Estimators of τ², and the intervals of the form estimate ± quantile × standard error. */
package org.bdmeta.estimate.internal.wald;
