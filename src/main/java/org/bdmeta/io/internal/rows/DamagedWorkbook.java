package org.bdmeta.io.internal.rows;

import java.io.IOException;
import org.bdmeta.data.InvalidInputException;

/** Turns the failures of the xlsx library into one error for the user. */
public final class DamagedWorkbook {
  private DamagedWorkbook() {}

  /** A call into the xlsx library. */
  public interface Step<T> {
    T run() throws IOException;
  }

  /** On a damaged workbook the library throws whatever its parsing happens to run into. */
  public static <T> T guarded(Step<T> step) {
    try {
      return step.run();
    } catch (InvalidInputException e) {
      throw e;
    } catch (IOException | RuntimeException e) {
      throw new InvalidInputException(
          "The workbook is damaged, or in a form of xlsx that cannot be read. Open it in a"
              + " spreadsheet program and save it again, as xlsx or CSV.",
          e);
    }
  }
}
