package org.bdmeta.r.mirror;

import org.bdmeta.data.InvalidInputException;

/**
 * An effect from two arms' events, as pimeta's convert_bin defines it after Hartung and Knapp
 * (2001). Unlike our measures, it corrects every study, with or without empty cells.
 */
public record BinaryEffect(double value, double variance) {
  /**
   * The first arm against the second, from events m and sizes n.
   *
   * @param type logOR, logRR or RD
   * @param study its number, for messages
   */
  public static BinaryEffect of(
      String type, int study, double m1, double n1, double m2, double n2) {
    BinaryEffect first = ofArm(type, study, 1, m1, n1);
    BinaryEffect second = ofArm(type, study, 2, m2, n2);
    return new BinaryEffect(first.value - second.value, first.variance + second.variance);
  }

  public double standardError() {
    return Math.sqrt(variance);
  }

  private static BinaryEffect ofArm(String type, int study, int arm, double events, double size) {
    if (!(events >= 0 && events <= size && size > 0 && Double.isFinite(size))) {
      throw new InvalidInputException(
          "Study "
              + study
              + " needs n"
              + arm
              + " above 0, and m"
              + arm
              + " from 0 to n"
              + arm
              + ".");
    }
    double with = events + 0.5;
    double without = size - events + 0.5;
    double risk = (events + 1.0 / 16) / (size + 1.0 / 8);
    return switch (type) {
      case "logOR" -> new BinaryEffect(Math.log(with / without), 1 / with + 1 / without);
      case "logRR" -> new BinaryEffect(Math.log(with / (size + 0.5)), 1 / with - 1 / (size + 0.5));
      case "RD" -> new BinaryEffect(events / size, risk * (1 - risk) / size);
      default -> throw new IllegalArgumentException("pimeta has no type " + type);
    };
  }
}
