package org.bdmeta.estimate.internal.profile;

import java.util.Arrays;

/** A statistic at rising values of θ. It is emptied and filled again for each test. */
final class Samples {
  private double[] thetas = new double[16];
  private double[] statistics = new double[16];
  private int size;

  void clear() {
    size = 0;
  }

  /** In its place, which is mostly the last. */
  void add(double theta, double statistic) {
    if (size == thetas.length) {
      thetas = Arrays.copyOf(thetas, 2 * size);
      statistics = Arrays.copyOf(statistics, 2 * size);
    }
    int place = size++;
    for (; place > 0 && thetas[place - 1] > theta; place--) {
      thetas[place] = thetas[place - 1];
      statistics[place] = statistics[place - 1];
    }
    thetas[place] = theta;
    statistics[place] = statistic;
  }

  int size() {
    return size;
  }

  double theta(int index) {
    return thetas[index];
  }

  double statistic(int index) {
    return statistics[index];
  }

  /** Roughly where the statistic leaves ±z, between a sample within and its neighbour beyond. */
  double edgeBetween(int within, int beyond, double z) {
    double share =
        (Math.copySign(z, statistics[beyond]) - statistics[within])
            / (statistics[beyond] - statistics[within]);
    return thetas[within] + share * (thetas[beyond] - thetas[within]);
  }
}
