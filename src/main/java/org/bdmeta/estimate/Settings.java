package org.bdmeta.estimate;

import java.util.Optional;
import org.bdmeta.estimate.internal.model.Level;

/** The choices of a {@link MetaAnalysis} on which a fit's numbers depend. */
record Settings(
    Level level, Likelihood likelihood, Optional<WaldTest> test, long seed, int replicates) {
  static final Settings DEFAULTS =
      new Settings(new Level(0.95), Likelihood.PUBLISHED, Optional.empty(), 1, 25_000);

  Settings with(Level value) {
    return new Settings(value, likelihood, test, seed, replicates);
  }

  Settings with(Likelihood value) {
    return new Settings(level, value, test, seed, replicates);
  }

  Settings with(WaldTest value) {
    return new Settings(level, likelihood, Optional.of(value), seed, replicates);
  }

  Settings withOwnTests() {
    return new Settings(level, likelihood, Optional.empty(), seed, replicates);
  }

  Settings withSeed(long value) {
    return new Settings(level, likelihood, test, value, replicates);
  }

  Settings withReplicates(int value) {
    return new Settings(level, likelihood, test, seed, value);
  }
}
