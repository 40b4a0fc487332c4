package org.bdmeta.io.internal.format;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Map;
import java.util.regex.Pattern;
import org.bdmeta.data.InvalidInputException;
import org.bdmeta.io.internal.layout.FileContents;
import org.bdmeta.io.internal.messages.ReaderLog;
import org.bdmeta.io.internal.messages.Wording;
import org.bdmeta.io.internal.revman.Rm5File;
import org.bdmeta.io.internal.rows.ByteSource;
import org.bdmeta.io.internal.table.ReadOptions;

/** Tells a file's format from its first bytes and hands it to the reader of that format. */
public final class FileFormat {
  private static final Map<String, String> UNREADABLE =
      Map.of(
          "\320\317\021\340",
              "an xls workbook, or one with a password. Save it as xlsx without a password, or as"
                  + " CSV",
          "\037\213", "compressed with gzip. Unpack it",
          "%PDF-", "a PDF. Copy its table into a spreadsheet",
          "<stata_dta>", "a Stata data set. Save it as CSV with export delimited");

  /** After any byte-order mark. */
  private static final Pattern XML =
      Pattern.compile("[\\x80-\\xFF]{0,3}\\s*<(\\?xml|!DOCTYPE COCHRANE|COCHRANE_REVIEW)");

  private FileFormat() {}

  public static FileContents read(ByteSource source, ReadOptions options) throws IOException {
    String start = source.start(128);
    UNREADABLE.forEach(
        (signature, description) -> {
          if (start.startsWith(signature)) {
            throw new InvalidInputException("The file is " + description + ".");
          }
        });
    ReaderLog notes = new ReaderLog();
    try {
      if (start.startsWith("PK\003\004")) {
        return XlsxFile.read(source, options, notes);
      }
      if (options.sheet.isPresent()) {
        notes.say("The file is text and has no sheets, so " + Wording.SHEET + " has no effect.");
      }
      if (XML.matcher(start.replace("\0", "")).lookingAt()) {
        return Rm5File.read(source, options, notes);
      }
      return TextFile.read(source, options, notes);
    } catch (UncheckedIOException e) {
      throw e.getCause();
    } catch (OutOfMemoryError e) {
      // All that the reading allocated is unreachable by now, so it is safe to go on.
      throw new InvalidInputException(
          "The file does not fit in Java's "
              + (Runtime.getRuntime().maxMemory() >> 20)
              + " MiB of memory. Split it, or give Java more with its option -Xmx.",
          e);
    }
  }
}
