package org.bdmeta.io.internal.revman;

import java.io.IOException;
import org.bdmeta.data.InvalidInputException;
import org.bdmeta.io.internal.layout.FileContents;
import org.bdmeta.io.internal.messages.ReaderLog;
import org.bdmeta.io.internal.rows.ByteSource;
import org.bdmeta.io.internal.table.ReadOptions;

/** The XML file in which RevMan 5 keeps a review. */
public final class Rm5File {
  private Rm5File() {}

  public static FileContents read(ByteSource source, ReadOptions options, ReaderLog notes)
      throws IOException {
    throw new InvalidInputException(
        "The file is XML, as RevMan's rm5 files are. Export the data as CSV.");
  }
}
