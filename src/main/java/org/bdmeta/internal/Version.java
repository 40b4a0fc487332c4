package org.bdmeta.internal;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Properties;

/** The version of bdmeta. A manifest would not tell it on the module path, or in another's jar. */
public final class Version {
  private static final String UNKNOWN = "unknown";

  private Version() {}

  /** The version in the R package's DESCRIPTION, which the build puts into the jar. */
  public static String current() {
    try (InputStream in = Version.class.getResourceAsStream("/org/bdmeta/bdmeta/DESCRIPTION")) {
      if (in == null) {
        return UNKNOWN;
      }
      Properties description = new Properties();
      description.load(in);
      return description.getProperty("Version", UNKNOWN);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
