/**
 * The HTML report. {@code Outcome} holds what is found for one analysis, each {@code ...Section}
 * writes a part of it, and {@code Page} puts the parts together.
 */
package org.bdmeta.report.internal.page;
