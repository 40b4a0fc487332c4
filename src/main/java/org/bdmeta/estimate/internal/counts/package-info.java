/** Pooling from 2×2 tables, and the analyses that RevMan publishes. */
package org.bdmeta.estimate.internal.counts;
