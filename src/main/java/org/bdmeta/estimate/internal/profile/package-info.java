/** Intervals that invert a test of the normal profile likelihood: HT, NB and GS. */
package org.bdmeta.estimate.internal.profile;
