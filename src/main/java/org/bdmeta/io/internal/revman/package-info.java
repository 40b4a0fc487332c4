/**
 * The files of Cochrane's RevMan, in which each outcome is an analysis of its own. {@code
 * RevManExport} finds the outcomes, {@code MeasureRecovery} and {@code ModelRecovery} work out how
 * RevMan analysed each, and {@code RevManLayout} makes one table of those that the user chose.
 */
package org.bdmeta.io.internal.revman;
