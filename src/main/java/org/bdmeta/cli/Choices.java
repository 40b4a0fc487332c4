package org.bdmeta.cli;

import java.util.Arrays;
import java.util.Iterator;
import org.bdmeta.data.Measure;
import org.bdmeta.data.Role;
import org.bdmeta.estimate.Method;
import org.bdmeta.estimate.WaldTest;

/** The names that the help lists, taken from their definitions. Picocli wants a class for each. */
abstract class Choices implements Iterable<String> {
  private final Object[] values;

  Choices(Object[] values) {
    this.values = values;
  }

  @Override
  public Iterator<String> iterator() {
    return Arrays.stream(values).map(Object::toString).iterator();
  }

  static final class Methods extends Choices {
    Methods() {
      super(Method.values());
    }
  }

  static final class Measures extends Choices {
    Measures() {
      super(Measure.values());
    }
  }

  static final class Roles extends Choices {
    Roles() {
      super(Role.values());
    }
  }

  static final class Tests extends Choices {
    Tests() {
      super(WaldTest.values());
    }
  }
}
