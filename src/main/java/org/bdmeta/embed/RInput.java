package org.bdmeta.embed;

import java.util.Objects;
import java.util.function.Supplier;

/**
 * Carries a value past Renjin's own conversions, to an argument of a bdmeta function. Renjin throws
 * at a List that holds null, and at an object of a class that Java keeps to itself, such as a Path
 * or the result of {@code Map.of}.
 *
 * <pre>{@code
 * engine.put("trials", RInput.of(Map.of("yi", effects, "sei", errors)));
 * }</pre>
 */
public final class RInput implements Supplier<Object> {
  private final Object value;

  private RInput(Object value) {
    this.value = value;
  }

  /**
   * Wraps a value without copying it.
   *
   * @param value Studies, a List or array, a double[][], a Map of columns, a File or a Path
   */
  public static RInput of(Object value) {
    return new RInput(Objects.requireNonNull(value, "value"));
  }

  @Override
  public Object get() {
    return value;
  }
}
