/**
 * Results for people and for other programs: {@link org.bdmeta.report.Table} for CSV and JSON,
 * {@link org.bdmeta.report.Report} for text, and {@link org.bdmeta.report.Plot} for pictures.
 */
package org.bdmeta.report;
