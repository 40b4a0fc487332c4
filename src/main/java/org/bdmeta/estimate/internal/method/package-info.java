/** How a method is put together from a model, an estimator of τ² and an interval. */
package org.bdmeta.estimate.internal.method;
