/**
 * Checks on a meta-analysis: {@link org.bdmeta.diagnose.Asymmetry} tests whether small studies
 * differ from large ones, and {@link org.bdmeta.diagnose.Cumulative} shows how the result grew.
 */
package org.bdmeta.diagnose;
