package org.bdmeta.report.internal.page;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.bdmeta.estimate.Interval;
import org.bdmeta.estimate.Method;

/** Where a confidence interval lies against the value of no effect. */
enum Conclusion {
  BELOW("lies below"),
  INCLUDES("includes"),
  ABOVE("lies above");

  final String verb;

  Conclusion(String verb) {
    this.verb = verb;
  }

  static Conclusion of(Interval interval) {
    return interval.upper() < 0 ? BELOW : interval.lower() > 0 ? ABOVE : INCLUDES;
  }

  /** The methods by what they conclude about one quantity. */
  static final class Tally {
    /** Such as "subgroup Adults"; empty for the pooled effect. */
    final String subject;

    final boolean isOfSubgroup;

    final Map<Conclusion, List<Method>> methods = new EnumMap<>(Conclusion.class);

    Tally(String subject, boolean isOfSubgroup) {
      this.isOfSubgroup = isOfSubgroup;
      this.subject = subject;
    }

    void add(Method method, Interval interval) {
      if (!Double.isNaN(interval.width())) {
        methods.computeIfAbsent(of(interval), unused -> new ArrayList<>()).add(method);
      }
    }

    boolean isDivided() {
      return methods.size() > 1;
    }
  }
}
