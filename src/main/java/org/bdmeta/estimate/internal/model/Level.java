package org.bdmeta.estimate.internal.model;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.bdmeta.data.InvalidInputException;
import org.bdmeta.internal.numeric.Distributions;

/** A confidence level that remembers its quantiles, each of which costs more than a fit. */
public final class Level {
  private static final double LEAST_TAIL = 1e-12;

  public final double value;
  public final double z;
  private final Map<Double, Double> quantiles = new ConcurrentHashMap<>();

  public Level(double value) {
    if (!(value >= 1e-6 && value <= 1 - LEAST_TAIL)) {
      throw new InvalidInputException(
          "level is "
              + FitNotes.number(value)
              + ", but must be between 0 and 1, and not at either end. For 95%, give 0.95.");
    }
    this.value = value;
    z = Distributions.centralQuantile(value, Distributions.NORMAL);
  }

  public double quantile(double df) {
    return df == Distributions.NORMAL
        ? z
        : quantiles.computeIfAbsent(df, key -> Distributions.centralQuantile(value, key));
  }
}
