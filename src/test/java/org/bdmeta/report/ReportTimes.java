package org.bdmeta.report;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.bdmeta.estimate.Progress;
import org.bdmeta.io.StudyReader;

/**
 * Writes the report of each file in a folder, and prints the median and the largest cost. The files
 * share one JVM, so these two are then timed again from a cold start, with a heap of 1 GB.
 *
 * <pre>java -Xmx1g -cp target/bdmeta.jar ReportTimes.java FOLDER [RUNS]</pre>
 */
public final class ReportTimes {
  private record Cost(Path file, double seconds, long bytes) {}

  private ReportTimes() {}

  public static void main(String[] arguments) throws IOException, InterruptedException {
    List<Path> files;
    try (Stream<Path> listed = Files.list(Path.of(arguments[0]))) {
      files = listed.filter(Files::isRegularFile).sorted().toList();
    }
    List<String> runs = arguments.length > 1 ? List.of("--runs", arguments[1]) : List.of();
    Path out = Files.createTempFile("report", ".html");
    out.toFile().deleteOnExit();
    List<Cost> costs = new ArrayList<>();
    for (Path file : files) {
      try {
        long start = System.nanoTime();
        HtmlReport report =
            HtmlReport.of(
                StudyReader.withDefaults().withWholeReview().read(file),
                file.getFileName().toString());
        (runs.isEmpty() ? report : report.withRuns(Integer.parseInt(runs.get(1))))
            .write(out, Progress.IGNORED);
        costs.add(new Cost(file, secondsSince(start), Files.size(out)));
      } catch (RuntimeException e) {
        System.out.println("No report of " + file.getFileName() + ": " + e);
      }
    }
    System.out.println(costs.size() + " of " + files.size() + " files gave a report.");
    if (!costs.isEmpty()) {
      costs.sort(Comparator.comparing(Cost::seconds));
      print("Median", costs.get(costs.size() / 2), runs, out);
      print("Slowest", costs.get(costs.size() - 1), runs, out);
      print(
          "Largest",
          costs.stream().max(Comparator.comparing(Cost::bytes)).orElseThrow(),
          runs,
          out);
    }
    System.exit(costs.size() == files.size() ? 0 : 1);
  }

  private static void print(String rank, Cost cost, List<String> runs, Path out)
      throws IOException, InterruptedException {
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx1g",
                "-cp",
                System.getProperty("java.class.path"),
                "org.bdmeta.cli.Main",
                "report",
                cost.file().toString(),
                "--out",
                out.toString()));
    command.addAll(runs);
    long start = System.nanoTime();
    int status =
        new ProcessBuilder(command)
            .redirectErrorStream(true)
            .redirectOutput(ProcessBuilder.Redirect.DISCARD)
            .start()
            .waitFor();
    String cold =
        status == 0 ? String.format(Locale.ROOT, "%.1f s", secondsSince(start)) : "FAILED";
    System.out.printf(
        Locale.ROOT,
        "%s: %s, %.1f MB, %.1f s warm, %s from a cold start%n",
        rank,
        cost.file().getFileName(),
        cost.bytes() / 1e6,
        cost.seconds(),
        cold);
  }

  private static double secondsSince(long start) {
    return (System.nanoTime() - start) / 1e9;
  }
}
