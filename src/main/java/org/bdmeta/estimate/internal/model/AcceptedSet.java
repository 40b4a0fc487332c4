package org.bdmeta.estimate.internal.model;

/** The outermost values of θ that a test accepts, and whether it accepts all between them. */
public record AcceptedSet(double lower, double upper, boolean isOneInterval) {}
