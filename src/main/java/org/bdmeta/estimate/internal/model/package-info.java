/** Weighted least squares at a given τ², the search over τ², and what every method answers. */
package org.bdmeta.estimate.internal.model;
