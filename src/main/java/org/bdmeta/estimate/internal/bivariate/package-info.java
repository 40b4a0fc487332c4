/** The likelihoods of effects and standard errors together: BD and BDH. */
package org.bdmeta.estimate.internal.bivariate;
