package org.bdmeta.estimate;

/** How much a comparison says besides its rows. */
enum Extent {
  ROWS,
  /** Also Q and I², and BDH's ω and ρ. */
  HETEROGENEITY,
  /** Also the intervals for τ² and for a new study, which can cost more than the fit. */
  DETAILS
}
