package org.bdmeta.estimate.internal.method;

import java.util.Optional;
import org.bdmeta.estimate.internal.model.Level;
import org.bdmeta.estimate.internal.wald.WaldRule;

/**
 * The user's choices on which a fit's numbers depend.
 *
 * @param hasExactLikelihood for BD, in place of the published one
 * @param rule empty where each method keeps its own interval
 */
public record Settings(
    Level level, boolean hasExactLikelihood, Optional<WaldRule> rule, long seed, int replicates) {
  public static final Settings DEFAULTS =
      new Settings(new Level(0.95), false, Optional.empty(), 1, 25_000);

  public Settings withLevel(Level value) {
    return new Settings(value, hasExactLikelihood, rule, seed, replicates);
  }

  public Settings withExactLikelihood(boolean value) {
    return new Settings(level, value, rule, seed, replicates);
  }

  public Settings withRule(Optional<WaldRule> value) {
    return new Settings(level, hasExactLikelihood, value, seed, replicates);
  }

  public Settings withSeed(long value) {
    return new Settings(level, hasExactLikelihood, rule, value, replicates);
  }

  public Settings withReplicates(int value) {
    return new Settings(level, hasExactLikelihood, rule, seed, value);
  }
}
