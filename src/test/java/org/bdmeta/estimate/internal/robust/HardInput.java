package org.bdmeta.estimate.internal.robust;

import java.util.Arrays;
import java.util.Random;
import org.bdmeta.data.Role;
import org.bdmeta.data.Studies;
import org.bdmeta.data.StudyTable;

/** Seeded studies that give a robust likelihood many maxima. x begins with the intercept. */
@SuppressWarnings("ArrayRecordComponent")
record HardInput(double[] y, double[] se, double[][] x) {
  private enum Kind {
    CLUSTERS,
    GROSS_OUTLIERS,
    THREE_SCALES,
    CAUCHY,
    NORMAL,
    PRECISE_OUTLIER
  }

  /** Half have no moderator, and the rest one or two. */
  static HardInput random(long seed) {
    return random(seed, new int[] {0, 1, 0, 2, 0, 1}[(int) (seed / Kind.values().length % 6)]);
  }

  static HardInput random(long seed, int moderators) {
    Random random = new Random(seed);
    random.nextLong();
    Kind kind = Kind.values()[(int) (seed % Kind.values().length)];
    int size = 5 + moderators + random.nextInt(random.nextBoolean() ? 7 : 24);
    double spread = pick(random, 0.2, 0.6, 1.5, 3);
    double tau = pick(random, 0, 0, 0.3, 1, 4);
    double[][] x = design(random, size, moderators);
    double[][] lines = new double[2 + random.nextInt(2)][1 + moderators];
    double apart = pick(random, 2, 5, 20);
    for (double[] line : lines) {
      Arrays.setAll(line, term -> apart * random.nextGaussian() / (1 + term));
    }
    double[] y = new double[size];
    double[] se = new double[size];
    for (int i = 0; i < size; i++) {
      se[i] = Math.exp(spread * random.nextGaussian());
      double scale =
          switch (kind) {
            case GROSS_OUTLIERS ->
                i == 0 || random.nextInt(8) == 0 ? Math.pow(10, 5 * random.nextDouble()) : tau;
            case THREE_SCALES -> pick(random, 0, apart, apart * apart);
            case CAUCHY -> (0.1 + tau) / Math.abs(random.nextGaussian());
            case PRECISE_OUTLIER -> i < 2 ? apart : tau;
            case CLUSTERS, NORMAL -> tau;
          };
      se[i] /= kind == Kind.PRECISE_OUTLIER && i < 2 ? 30 : 1;
      y[i] = Math.hypot(scale, se[i]) * random.nextGaussian();
      double[] line = lines[kind == Kind.CLUSTERS ? random.nextInt(lines.length) : 0];
      for (int term = 0; term < line.length; term++) {
        y[i] += line[term] * x[i][term];
      }
    }
    return new HardInput(y, se, x);
  }

  int terms() {
    return x[0].length;
  }

  /** The same studies, measured in another unit and from another origin. */
  HardInput restated(double factor, double shift) {
    return new HardInput(
        Arrays.stream(y).map(effect -> effect * factor + shift).toArray(),
        Arrays.stream(se).map(error -> error * Math.abs(factor)).toArray(),
        x);
  }

  Studies studies() {
    StudyTable table = StudyTable.empty().with(Role.YI, y).with(Role.SEI, se);
    for (int term = 1; term < terms(); term++) {
      int column = term;
      table =
          table.withModerator(
              "x" + term, Arrays.stream(x).mapToDouble(row -> row[column]).toArray());
    }
    return table.toStudies();
  }

  /** Each moderator is normal, or skewed so that a few studies have leverage, or an indicator. */
  private static double[][] design(Random random, int size, int moderators) {
    double[][] x = new double[size][1 + moderators];
    for (int term = 0; term <= moderators; term++) {
      int form = random.nextInt(3);
      for (int i = 0; i < size; i++) {
        double z = random.nextGaussian();
        double indicator = i == term || (i > moderators && z > 0) ? 1 : 0;
        x[i][term] = term == 0 ? 1 : form == 0 ? 2 + z : form == 1 ? Math.exp(z) : indicator;
      }
    }
    return x;
  }

  private static double pick(Random random, double... values) {
    return values[random.nextInt(values.length)];
  }
}
