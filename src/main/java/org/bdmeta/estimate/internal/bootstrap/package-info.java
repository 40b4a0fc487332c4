/** The parametric bootstrap of Nagashima, Noma and Furukawa, which allows for the error in τ². */
package org.bdmeta.estimate.internal.bootstrap;
