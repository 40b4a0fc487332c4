package org.bdmeta.estimate.internal.wald;

import org.bdmeta.estimate.internal.model.LinearModel;
import org.bdmeta.estimate.internal.model.WeightedFit;

/**
 * Sums over the weights of a mean, for the small-sample corrections. They are arranged to keep
 * their digits when the heaviest study has nearly all the weight.
 */
final class WeightSpread {
  private final LinearModel model;
  private final WeightedFit fit;
  private final double top;
  private final double total;
  private final double squares;
  // Without the heaviest study.
  private double otherWeights;
  private double otherSquares;

  WeightSpread(LinearModel model, WeightedFit fit) {
    this.model = model;
    this.fit = fit;
    for (int i = 0; i < model.size; i++) {
      if (i != model.heaviest) {
        otherWeights += weight(i);
        otherSquares += weight(i) * weight(i);
      }
    }
    top = weight(model.heaviest);
    total = top + otherWeights;
    squares = top * top + otherSquares;
  }

  /** Sidik and Jonkman's variance over the usual one: Σ[w²e²/(1 − w/Σw)]/Σw. */
  double sandwichFactor() {
    double mean = fit.coefficients()[0];
    double sum = 0;
    for (int i = 0; i < model.size; i++) {
      double score = weight(i) * (model.y[i] - mean);
      sum += score * score / allBut(i);
    }
    return sum;
  }

  /** REML's expected information on t, which is half the trace of P². */
  double restrictedInformation() {
    double trace = 0;
    for (int i = 0; i < model.size; i++) {
      double w = weight(i);
      double squaresOfOthers = i == model.heaviest ? otherSquares : squares - w * w;
      trace += (w / total) * (w / total) * (allBut(i) * allBut(i) + squaresOfOthers);
    }
    return trace / 2;
  }

  /** Kenward and Roger's variance over the usual one: 1 + 2(Σw³/Σw − (Σw²/Σw)²)/I. */
  double kenwardRogerFactor() {
    double topAboveMean = (top * otherWeights - otherSquares) / total;
    double variance = 0;
    for (int i = 0; i < model.size; i++) {
      double gap = i == model.heaviest ? topAboveMean : weight(i) - squares / total;
      variance += weight(i) / total * gap * gap;
    }
    return 1 + 2 * variance / restrictedInformation();
  }

  /** 2I/(V·Σw²)², where V is their variance. */
  double kenwardRogerDf() {
    double scaled = kenwardRogerFactor() * squares / total;
    return 2 * restrictedInformation() / (scaled * scaled);
  }

  private double allBut(int study) {
    return study == model.heaviest ? otherWeights : total - weight(study);
  }

  private double weight(int study) {
    return 1 / (model.v[study] + fit.t());
  }
}
