package org.bdmeta.simulate;

import java.util.SplittableRandom;
import org.apache.commons.rng.UniformRandomProvider;

/** Each run has a random stream of its own, so it is the same in any simulation, on any thread. */
final class Streams {
  private Streams() {}

  static UniformRandomProvider of(long seed, long... keys) {
    long state = seed;
    for (long key : keys) {
      state = new SplittableRandom(state).nextLong() + key;
    }
    return new SplittableRandom(state).split()::nextLong;
  }
}
