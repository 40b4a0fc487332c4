/**
 * Lays out each kind of plot as a {@code Drawing}, a list of marks, and writes drawings as SVG and
 * PNG. No font is measured, so a layout is the same on every machine.
 */
package org.bdmeta.report.internal.plot;
