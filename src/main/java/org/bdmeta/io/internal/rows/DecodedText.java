package org.bdmeta.io.internal.rows;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.LineNumberReader;
import java.io.Reader;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.CodingErrorAction;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;
import org.bdmeta.data.InvalidInputException;
import org.bdmeta.io.internal.messages.ReaderLog;
import org.bdmeta.io.internal.messages.Wording;

/** A text file whose encoding is settled and whose lines are counted. */
public final class DecodedText {
  private static final Charset WESTERN = Charset.forName("windows-1252");
  private static final int SAMPLE_BYTES = 1024;
  private static final int REPLACEMENT_CHARACTER = 0xFFFD;

  private record ByteOrderMark(String bytes, String encoding) {}

  // UTF-32LE comes before UTF-16LE, whose mark it starts with.
  private static final List<ByteOrderMark> MARKS =
      List.of(
          new ByteOrderMark("\357\273\277", "UTF-8"),
          new ByteOrderMark("\377\376\0\0", "UTF-32LE"),
          new ByteOrderMark("\0\0\376\377", "UTF-32BE"),
          new ByteOrderMark("\377\376", "UTF-16LE"),
          new ByteOrderMark("\376\377", "UTF-16BE"));

  private final ByteSource source;
  private final Charset charset;
  private final int markLength;
  private final int filledLines;

  private DecodedText(ByteSource source, Charset charset, int markLength) throws IOException {
    this.source = source;
    this.charset = charset;
    this.markLength = markLength;
    filledLines = countFilledLines();
  }

  public static DecodedText of(ByteSource source, Optional<Charset> given, ReaderLog notes)
      throws IOException {
    String start = source.start(SAMPLE_BYTES);
    Optional<ByteOrderMark> mark =
        MARKS.stream().filter(candidate -> start.startsWith(candidate.bytes())).findFirst();
    Optional<Charset> known =
        mark.map(found -> Charset.forName(found.encoding()))
            .or(() -> given)
            .or(() -> unmarkedUtf16(start));
    if (given.isPresent() && !given.equals(known)) {
      notes.say("Read as " + known.orElseThrow() + ", which the file's byte-order mark declares.");
    }
    if (known.isEmpty() && start.chars().filter(c -> c < '\t').count() > 2 + start.length() / 50) {
      throw new InvalidInputException("The file is neither text nor xlsx. Save it as CSV or xlsx.");
    }
    try {
      return new DecodedText(
          source,
          known.orElse(StandardCharsets.UTF_8),
          mark.map(found -> found.bytes().length()).orElse(0));
    } catch (CharacterCodingException e) {
      if (known.isPresent()) {
        throw new InvalidInputException(
            "Line "
                + firstBadLine(source, known.get())
                + " is not valid "
                + known.get()
                + ". Save the file again as UTF-8"
                + (mark.isPresent()
                    ? "."
                    : ", or name its encoding with " + Wording.ENCODING + "."),
            e);
      }
      notes.say(
          "The file is not UTF-8, so it was read as windows-1252. If its labels look wrong, name"
              + " the encoding, such as windows-1251 or GBK, with "
              + Wording.ENCODING
              + ".");
      return new DecodedText(source, WESTERN, 0);
    }
  }

  private static int firstBadLine(ByteSource source, Charset charset) throws IOException {
    try (LineNumberReader text =
        new LineNumberReader(new InputStreamReader(source.open(), charset))) {
      int next = text.read();
      while (next >= 0 && next != REPLACEMENT_CHARACTER) {
        next = text.read();
      }
      return text.getLineNumber() + 1;
    }
  }

  /** In UTF-16 every digit and separator has a zero byte, always on the same side. */
  private static Optional<Charset> unmarkedUtf16(String start) {
    int[] zeros = new int[2];
    for (int i = 0; i < start.length(); i++) {
      zeros[i % 2] += start.charAt(i) == 0 ? 1 : 0;
    }
    if (Math.abs(zeros[0] - zeros[1]) <= start.length() / 4) {
      return Optional.empty();
    }
    return Optional.of(zeros[0] > zeros[1] ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE);
  }

  public Reader open() throws IOException {
    InputStream bytes = source.open();
    bytes.skipNBytes(markLength);
    // Other code pages use the five bytes that windows-1252 lacks, and may be read as it.
    CodingErrorAction action =
        charset.equals(WESTERN) ? CodingErrorAction.REPLACE : CodingErrorAction.REPORT;
    return new InputStreamReader(
        bytes, charset.newDecoder().onMalformedInput(action).onUnmappableCharacter(action));
  }

  public String start(int length) throws IOException {
    try (Reader text = open()) {
      char[] buffer = new char[length];
      return new String(buffer, 0, Math.max(0, text.read(buffer)));
    }
  }

  public int filledLines() {
    return filledLines;
  }

  private int countFilledLines() throws IOException {
    int lines = 0;
    boolean atLineStart = true;
    char[] buffer = new char[1 << 16];
    try (Reader text = open()) {
      for (int length = text.read(buffer); length >= 0; length = text.read(buffer)) {
        for (int i = 0; i < length; i++) {
          boolean lineEnd = buffer[i] == '\n' || buffer[i] == '\r';
          lines += atLineStart && !lineEnd ? 1 : 0;
          atLineStart = lineEnd;
        }
        Limits.checkRows(lines - Limits.HEAD_ROWS);
      }
    }
    return lines;
  }
}
