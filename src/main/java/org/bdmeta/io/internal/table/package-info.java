/**
 * From rows of cells to named columns of numbers and text, without the rows that are no studies.
 */
package org.bdmeta.io.internal.table;
