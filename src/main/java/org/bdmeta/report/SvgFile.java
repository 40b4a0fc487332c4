package org.bdmeta.report;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.Locale;
import java.util.UUID;
import org.bdmeta.data.InvalidInputException;

/** Writes a plot's file whole or not at all. */
final class SvgFile {
  private SvgFile() {}

  static void replace(Path file, String svg) {
    // Also keeps a slip of the hand from overwriting the data.
    if (!file.toString().toLowerCase(Locale.ROOT).endsWith(".svg")) {
      throw new InvalidInputException(
          "Plots are written as SVG, so the name '" + file + "' must end in .svg.");
    }
    try {
      writeBesideAndMove(Files.exists(file) ? file.toRealPath() : file.toAbsolutePath(), svg);
    } catch (IOException e) {
      String reason =
          e instanceof NoSuchFileException
              ? "its folder does not exist"
              : e instanceof AccessDeniedException ? "permission is denied" : e.getMessage();
      throw new InvalidInputException(
          "Cannot write '" + file + "': " + reason + ". Choose another place.", e);
    }
  }

  private static void writeBesideAndMove(Path target, String svg) throws IOException {
    boolean exists = Files.exists(target);
    if (exists && !(Files.isRegularFile(target) && Files.isWritable(target))) {
      throw new IOException("it is not a file that may be written");
    }
    Path draft = target.resolveSibling("." + UUID.randomUUID() + ".tmp");
    try {
      Files.writeString(draft, svg);
      if (exists && Files.getFileAttributeView(target, PosixFileAttributeView.class) != null) {
        Files.setPosixFilePermissions(draft, Files.getPosixFilePermissions(target));
      }
      Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(draft);
    }
  }
}
