/** Solvers, distributions and linear algebra that know nothing of studies. */
package org.bdmeta.internal.numeric;
