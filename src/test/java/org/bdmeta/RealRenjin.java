package org.bdmeta;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** The Renjin that RENJIN_CLASSPATH names. Without one, a test that asks for it is skipped. */
public final class RealRenjin {
  private static ClassLoader whole;

  private RealRenjin() {}

  public static synchronized ClassLoader loader() {
    if (whole == null) {
      whole = loaderOf(jar -> true);
    }
    return whole;
  }

  /** With only the jars whose file names pass. */
  public static ClassLoader loaderOf(Predicate<String> isKept) {
    String classPath = System.getenv("RENJIN_CLASSPATH");
    assumeTrue(classPath != null && !classPath.isEmpty(), "RENJIN_CLASSPATH is not set");
    List<URL> jars = new ArrayList<>();
    try {
      for (String entry : classPath.split(File.pathSeparator, -1)) {
        for (Path jar : expanded(entry)) {
          if (isKept.test(jar.getFileName().toString())) {
            jars.add(jar.toUri().toURL());
          }
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return new URLClassLoader(jars.toArray(new URL[0]), RealRenjin.class.getClassLoader());
  }

  private static List<Path> expanded(String entry) throws IOException {
    if (!entry.endsWith("*")) {
      return entry.isEmpty() ? List.of() : List.of(Path.of(entry));
    }
    try (Stream<Path> files = Files.list(Path.of(entry.substring(0, entry.length() - 1)))) {
      return files.filter(file -> file.toString().endsWith(".jar")).toList();
    }
  }
}
