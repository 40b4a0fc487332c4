package org.bdmeta.estimate;

/** What a method's log-likelihood is the density of. Compare AIC and BIC only within one kind. */
public enum Density {
  EFFECTS("the effects"),
  /** These change with the moderators, so those must be the same too. */
  RESIDUALS("the residuals"),
  EFFECTS_AND_ERRORS("the effects and their standard errors"),
  /** The method has no likelihood. */
  NONE("nothing");

  private final String description;

  Density(String description) {
    this.description = description;
  }

  public String description() {
    return description;
  }
}
