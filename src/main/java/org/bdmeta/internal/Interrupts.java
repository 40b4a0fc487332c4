package org.bdmeta.internal;

import java.util.concurrent.CancellationException;

/** Lets long work stop when its thread is interrupted. */
public final class Interrupts {
  private Interrupts() {}

  /**
   * Cheap enough for every pass over the studies.
   *
   * @throws CancellationException if this thread is interrupted, which it then stays
   */
  public static void check() {
    if (Thread.currentThread().isInterrupted()) {
      throw new CancellationException("Interrupted.");
    }
  }
}
