/**
 * Simulation studies of the methods: on the paper's {@link org.bdmeta.simulate.DataModel}, or on a
 * {@link org.bdmeta.simulate.LikeModel} made from real studies. Start at {@link
 * org.bdmeta.simulate.Simulation}.
 */
package org.bdmeta.simulate;
