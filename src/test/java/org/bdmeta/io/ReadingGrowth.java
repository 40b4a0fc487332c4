package org.bdmeta.io;

import java.io.IOException;
import java.io.Writer;
import java.lang.management.ManagementFactory;
import java.lang.ref.Reference;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Locale;
import java.util.Random;
import java.util.stream.IntStream;
import org.bdmeta.data.Groups;

/** Prints the time and memory of reading and grouping ever more rows, in groups of 30. */
final class ReadingGrowth {
  private static final int REPEATS = 5;

  private ReadingGrowth() {}

  public static void main(String[] rowCounts) throws IOException {
    for (String rows : rowCounts) {
      Path file = Files.createTempFile("growth", ".csv");
      try {
        write(file, Integer.parseInt(rows));
        long fastest =
            IntStream.range(0, REPEATS).mapToLong(i -> nanoseconds(file)).min().orElseThrow();
        long before = liveBytes();
        Object kept = read(file);
        long held = liveBytes() - before;
        Reference.reachabilityFence(kept);
        System.out.printf(
            Locale.ROOT,
            "%s rows, %d MB: %.2f s, holds %d MB%n",
            rows,
            Files.size(file) / 1_000_000,
            fastest / 1e9,
            held / 1_000_000);
      } finally {
        Files.delete(file);
      }
    }
  }

  private static Groups read(Path file) {
    StudyFile studies = StudyReader.withDefaults().withGroups("outcome").read(file);
    return studies.table().groupBy(studies.groups().orElseThrow());
  }

  /** Processor time, with the garbage collector's, so that other programs disturb it little. */
  private static long nanoseconds(Path file) {
    System.gc();
    Duration start = processorTime();
    read(file);
    return processorTime().minus(start).toNanos();
  }

  private static Duration processorTime() {
    return ProcessHandle.current().info().totalCpuDuration().orElseThrow();
  }

  private static long liveBytes() {
    System.gc();
    return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
  }

  private static void write(Path file, int rows) throws IOException {
    Random random = new Random(1);
    try (Writer text = Files.newBufferedWriter(file)) {
      text.write("outcome,study,n1i,m1i,sd1i,n2i,m2i,sd2i\n");
      for (int row = 0; row < rows; row++) {
        text.write("Outcome " + row / 30 + ",Study " + row + arm(random) + arm(random) + "\n");
      }
    }
  }

  private static String arm(Random random) {
    return ","
        + random.nextInt(10, 200)
        + ","
        + random.nextInt(10_000) / 100.0
        + ","
        + random.nextInt(100, 3000) / 100.0;
  }
}
