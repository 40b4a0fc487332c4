package org.bdmeta.cli;

/** The one class that is compiled for Java 8, so that a Java too old for the rest can say so. */
public final class Entry {
  private static final int NEEDED = 17;

  private Entry() {}

  /** Runs the command line. */
  public static void main(String[] args) {
    String refusal = refusal();
    if (!refusal.isEmpty()) {
      System.err.println(refusal);
      System.exit(1);
    }
    Main.main(args);
  }

  /** Why this Java cannot load bdmeta; empty if it can. R asks before it loads anything else. */
  public static String refusal() {
    return refusal(
        System.getProperty("java.specification.version"), System.getProperty("java.home"));
  }

  static String refusal(String version, String home) {
    String feature = version.startsWith("1.") ? version.substring(2) : version;
    if (Integer.parseInt(feature) >= NEEDED) {
      return "";
    }
    return String.format(
        "bdmeta needs Java %s or later, but this is Java %s, in %s. Install a newer one and set"
            + " JAVA_HOME to it; for GNU R, then run R CMD javareconf.",
        NEEDED, feature, home);
  }
}
