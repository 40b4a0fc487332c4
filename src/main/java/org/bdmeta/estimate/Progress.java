package org.bdmeta.estimate;

/** Hears how long work is going. It is called on the thread that asked for the work. */
@FunctionalInterface
public interface Progress {
  Progress IGNORED = (done, total) -> {};

  void update(long done, long total);
}
