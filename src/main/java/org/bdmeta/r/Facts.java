package org.bdmeta.r;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.bdmeta.data.InvalidInputException;
import org.bdmeta.data.Measure;
import org.bdmeta.data.Membership;
import org.bdmeta.data.RevManAnalysis;
import org.bdmeta.data.StudyTable;
import org.bdmeta.r.wire.Message;

/**
 * What a table knows of its rows besides their numbers, as columns of text named "fact.*". R keeps
 * them with a data frame's rows, without knowing what they mean, and sends them back.
 */
final class Facts {
  private static final String MEASURE = "fact.measure";
  private static final String MODEL = "fact.model";
  private static final String TOTAL = "fact.total";
  private static final String NOTE = "fact.note";
  private static final String COUNTS_IN = "fact.counts_in";
  private static final String WARNING = "fact.warning";
  private static final String SHOWN = "shown";

  private Facts() {}

  static boolean areRevMans(Message message) {
    return message.has(TOTAL);
  }

  static Message put(StudyTable table, Message reply) {
    int size = table.size();
    IntFunction<Optional<RevManAnalysis>> published = table::revManAnalysis;
    put(reply, MEASURE, size, row -> table.rowMeasure(row).map(Measure::name));
    put(reply, MODEL, size, row -> published.apply(row).flatMap(a -> a.model()).map(Enum::name));
    put(reply, TOTAL, size, row -> published.apply(row).map(a -> a.showsTotal() ? SHOWN : "none"));
    put(
        reply,
        NOTE,
        size,
        row -> published.apply(row).map(a -> a.note()).filter(n -> !n.isEmpty()));
    put(
        reply,
        COUNTS_IN,
        size,
        row ->
            Optional.of(table.membership(row)).filter(m -> m != Membership.BOTH).map(Enum::name));
    put(reply, WARNING, size, table::rowWarning);
    return reply;
  }

  private static void put(
      Message reply, String name, int size, IntFunction<Optional<String>> fact) {
    String[] cells = new String[size];
    Arrays.setAll(cells, row -> fact.apply(row).orElse(null));
    if (Arrays.stream(cells).anyMatch(Objects::nonNull)) {
      reply.put(name, cells);
    }
  }

  static StudyTable addTo(StudyTable bare, Message request) {
    StudyTable table = bare;
    if (request.has(MEASURE)) {
      table = table.withRowMeasures(measures(request));
    }
    if (request.has("fact.sizes")) {
      table = table.withPossibleSizes(request.numbers("fact.sizes"));
    }
    if (areRevMans(request)) {
      table = table.withRevManAnalyses(rows(table, row -> published(request, row)));
    }
    if (request.has(COUNTS_IN)) {
      table =
          table.withMemberships(
              rows(table, row -> constant(Membership.class, request, COUNTS_IN, row).orElse(null)));
    }
    if (request.has(WARNING)) {
      table = table.withRowWarnings(rows(table, row -> cell(request, WARNING, row).orElse(null)));
    }
    if (request.has("table.warnings")) {
      for (String warning : request.names("table.warnings")) {
        table = table.withWarning(warning);
      }
    }
    return table;
  }

  /** They are named as metafor's escalc names them, which has many that are not ours. */
  private static List<Measure> measures(Message request) {
    String[] names = request.texts(MEASURE);
    Measure[] measures = new Measure[names.length];
    for (int row = 0; row < names.length; row++) {
      if (row > 0 && Objects.equals(names[row], names[row - 1])) {
        measures[row] = measures[row - 1];
      } else if (names[row] != null) {
        measures[row] = Measure.ofMetafor(names[row]).orElse(null);
        if (measures[row] == null && request.has("measure")) {
          checkRenaming(names[row], Measure.parse(request.text("measure")));
        }
      }
    }
    return Arrays.asList(measures);
  }

  /** Another name for effects of a foreign measure must not transform them back wrongly. */
  private static void checkRenaming(String foreign, Measure named) {
    boolean isSameScale =
        foreign.equals("GEN")
            || (named.isLogarithm() && foreign.startsWith("D2OR"))
            || (named == Measure.ZCOR && foreign.startsWith("Z"));
    if (named.backTransformedDescription().isPresent() && !isSameScale) {
      throw new InvalidInputException(
          "measure is \""
              + named
              + "\", but these effects were computed as "
              + foreign
              + ". Compute them again with effect_sizes(), or remove measure.");
    }
  }

  private static RevManAnalysis published(Message request, int row) {
    return cell(request, TOTAL, row)
        .map(
            total ->
                new RevManAnalysis(
                    constant(RevManAnalysis.Model.class, request, MODEL, row),
                    total.equals(SHOWN),
                    cell(request, NOTE, row).orElse("")))
        .orElse(null);
  }

  private static <T> List<T> rows(StudyTable table, IntFunction<T> fact) {
    return IntStream.range(0, table.size()).mapToObj(fact).toList();
  }

  private static Optional<String> cell(Message request, String name, int row) {
    return Optional.ofNullable(request.has(name) ? request.texts(name)[row] : null)
        .filter(text -> !text.isEmpty());
  }

  private static <T extends Enum<T>> Optional<T> constant(
      Class<T> type, Message request, String name, int row) {
    Optional<String> text = cell(request, name, row);
    try {
      return text.map(word -> Enum.valueOf(type, word.toUpperCase(Locale.ROOT)));
    } catch (IllegalArgumentException e) {
      throw new InvalidInputException(
          name.replace("fact.", "revman_")
              + " is '"
              + text.orElseThrow()
              + "' in row "
              + (row + 1)
              + ". Use NA or one of "
              + Arrays.toString(type.getEnumConstants())
              + ".");
    }
  }
}
