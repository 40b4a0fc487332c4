package org.bdmeta.estimate;

/** A point on the outline of a joint confidence region. */
public record RegionPoint(double theta, double tau2) {}
