package org.bdmeta.data;

import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.RealVector;

/** Finds the first moderator that the terms before it determine, by Gram-Schmidt. */
final class Collinearity {
  /** The share of a moderator's spread that must be its own; the tolerance of R's lm. */
  private static final double LEAST_OWN_SHARE = 1e-7;

  /** Variation below this share of a moderator's size is rounding error. */
  private static final double LEAST_SPREAD = 1e-13;

  private Collinearity() {}

  static void check(Studies studies) {
    RealVector[] basis = new RealVector[studies.terms().size()];
    for (int term = 0; term < basis.length; term++) {
      RealVector column = scaledColumn(studies, term);
      double size = column.getNorm();
      double spread = size;
      for (int earlier = 0; earlier < term; earlier++) {
        column.combineToSelf(1, -column.dotProduct(basis[earlier]), basis[earlier]);
        if (earlier == 0 && studies.hasIntercept()) {
          spread = column.getNorm();
        }
      }
      String name = studies.terms().get(term);
      if (!(spread > LEAST_SPREAD * size)) {
        throw new InvalidInputException(
            "Moderator '"
                + name
                + "' is the same in every study, so the moderators are collinear."
                + " Remove it.");
      }
      if (!(column.getNorm() > Math.max(LEAST_OWN_SHARE * spread, LEAST_SPREAD * size))) {
        throw new InvalidInputException(
            "The moderators are collinear: '"
                + name
                + "' is a linear combination of "
                + Prose.firstFew(studies.terms().subList(0, term))
                + ". Remove one of them.");
      }
      basis[term] = column.unitVector();
    }
  }

  private static RealVector scaledColumn(Studies studies, int term) {
    RealVector column = new ArrayRealVector(studies.size());
    for (int i = 0; i < studies.size(); i++) {
      column.setEntry(i, studies.design(i, term));
    }
    double largest = column.getLInfNorm();
    return largest == 0 ? column : column.mapDivideToSelf(largest);
  }
}
