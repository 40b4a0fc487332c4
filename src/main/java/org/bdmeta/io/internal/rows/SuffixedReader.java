package org.bdmeta.io.internal.rows;

import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;

/** A text followed by a suffix. */
final class SuffixedReader extends Reader {
  private final Reader text;
  private final Reader suffix;

  SuffixedReader(Reader text, String suffix) {
    this.text = text;
    this.suffix = new StringReader(suffix);
  }

  @Override
  public int read(char[] buffer, int offset, int length) throws IOException {
    int count = text.read(buffer, offset, length);
    return count >= 0 ? count : suffix.read(buffer, offset, length);
  }

  @Override
  public void close() throws IOException {
    text.close();
  }
}
