package org.bdmeta.estimate;

/**
 * How much the studies disagree, beyond what the moderators explain.
 *
 * @param q Cochran's test
 * @param i2 in percent: 100·τ²/(τ² + the typical within-study variance). FE has no τ², and uses
 *     DL's, which gives 100·(Q − df)/Q.
 */
public record Heterogeneity(TestResult q, double i2) {}
