package org.bdmeta.r.wire;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.List;

/**
 * Just enough of R's serialisation, version 2 ("R Internals", Serialization Formats), for a loader
 * function, a data frame and a list of vectors.
 */
public final class Xdr {
  private static final int SYMBOL = 1;
  private static final int PAIR = 2;
  private static final int CLOSURE = 3;
  private static final int CALL = 6;
  private static final int CHARACTERS = 9;
  private static final int INTEGERS = 13;
  private static final int DOUBLES = 14;
  private static final int STRINGS = 16;
  private static final int LIST = 19;
  private static final int NAMESPACE = 249;
  private static final int MISSING_ARGUMENT = 251;
  private static final int NULL = 254;
  private static final int IS_OBJECT = 1 << 8;
  private static final int HAS_ATTRIBUTES = 1 << 9;
  private static final int HAS_TAG = 1 << 10;
  private static final int UTF8 = 1 << 15;
  private static final int R_2_3_0 = 0x020300;

  private Xdr() {}

  public static byte[] file(byte[] value) {
    return join(new byte[] {'X', '\n'}, ints(2, R_2_3_0, R_2_3_0), value);
  }

  /**
   * A file with a list of String[], int[] and double[]. It can be large, so the numbers are copied
   * just once.
   *
   * @throws ArithmeticException if it is too large for an array
   */
  public static byte[] listFile(List<Object> vectors) {
    List<Object> parts =
        vectors.stream().map(part -> part instanceof String[] text ? strings(text) : part).toList();
    byte[] head = file(ints(LIST, parts.size()));
    long size = head.length + parts.stream().mapToLong(Xdr::size).sum();
    ByteBuffer out = ByteBuffer.allocate(Math.toIntExact(size)).put(head);
    for (Object part : parts) {
      int end = out.position() + (int) size(part);
      if (part instanceof int[] values) {
        out.putInt(INTEGERS).putInt(values.length).asIntBuffer().put(values);
      } else if (part instanceof double[] values) {
        out.putInt(DOUBLES).putInt(values.length).asDoubleBuffer().put(values);
      } else {
        out.put((byte[]) part);
      }
      out.position(end);
    }
    return out.array();
  }

  public static byte[] strings(String... values) {
    return join(ints(STRINGS, values.length), characters(values));
  }

  public static byte[] doubles(double... values) {
    ByteBuffer bytes = ByteBuffer.allocate(Double.BYTES * values.length);
    bytes.asDoubleBuffer().put(values);
    return join(ints(DOUBLES, values.length), bytes.array());
  }

  public static byte[] dataFrame(String[] names, byte[][] columns, int rows) {
    int notAvailable = Integer.MIN_VALUE;
    return join(
        ints(LIST | IS_OBJECT | HAS_ATTRIBUTES, columns.length),
        join(columns),
        tagged("names", strings(names)),
        tagged("class", strings("data.frame")),
        tagged("row.names", ints(INTEGERS, 2, notAvailable, -rows)),
        ints(NULL));
  }

  public static byte[] call(String function, byte[]... arguments) {
    byte[] call = join(ints(CALL), symbol(function));
    for (byte[] argument : arguments) {
      call = join(call, ints(PAIR), argument);
    }
    return join(call, ints(NULL));
  }

  public static byte[] namedCall(String function, String name, byte[] argument) {
    return join(ints(CALL), symbol(function), tagged(name, argument), ints(NULL));
  }

  /** {@code function(...) body}, enclosed by a package's namespace. */
  public static byte[] function(String namespace, byte[] body) {
    return join(
        ints(CLOSURE | HAS_TAG, NAMESPACE, 0, 1),
        characters(namespace),
        tagged("...", ints(MISSING_ARGUMENT)),
        ints(NULL),
        body);
  }

  private static long size(Object part) {
    long header = 2 * Integer.BYTES;
    if (part instanceof int[] values) {
      return header + (long) Integer.BYTES * values.length;
    }
    return part instanceof double[] values
        ? header + (long) Double.BYTES * values.length
        : ((byte[]) part).length;
  }

  private static byte[] tagged(String name, byte[] value) {
    return join(ints(PAIR | HAS_TAG), symbol(name), value);
  }

  private static byte[] symbol(String name) {
    return join(ints(SYMBOL), characters(name));
  }

  private static byte[] characters(String... values) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    for (String value : values) {
      // R's strings cannot hold NUL.
      byte[] bytes = value.replace('\0', '\uFFFD').getBytes(StandardCharsets.UTF_8);
      out.writeBytes(ints(CHARACTERS | UTF8, bytes.length));
      out.writeBytes(bytes);
    }
    return out.toByteArray();
  }

  private static byte[] ints(int... values) {
    ByteBuffer bytes = ByteBuffer.allocate(Integer.BYTES * values.length);
    bytes.asIntBuffer().put(values);
    return bytes.array();
  }

  private static byte[] join(byte[]... parts) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    for (byte[] part : parts) {
      out.writeBytes(part);
    }
    return out.toByteArray();
  }
}
