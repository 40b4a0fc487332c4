/** From bytes to rows of cells: encodings, separators, sheets, and the limits on their size. */
package org.bdmeta.io.internal.rows;
