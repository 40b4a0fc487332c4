/** Arithmetic on reported numbers: their scales, their rounding and their confidence limits. */
package org.bdmeta.data.internal;
