/** Inputs and typed results for Java programs that run bdmeta's R functions on Renjin. */
package org.bdmeta.embed;
