package org.bdmeta.io.internal.revman;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.bdmeta.data.InvalidInputException;
import org.bdmeta.data.Measure;
import org.bdmeta.io.internal.messages.FirstFew;
import org.bdmeta.io.internal.messages.ReaderLog;
import org.bdmeta.io.internal.messages.Wording;
import org.bdmeta.io.internal.revman.Recipe.Kind;
import org.bdmeta.io.internal.table.ReadOptions;

/** Which of a review's outcomes the user asks for, by their numbers or by default. */
final class OutcomeChoice {
  private final RevManCells cells;
  private final ReadOptions options;

  OutcomeChoice(RevManCells cells, ReadOptions options) {
    this.cells = cells;
    this.options = options;
  }

  /** In file order, after saying which are passed over. */
  List<Published> from(List<Published> all, ReaderLog log) {
    List<String> numbers =
        options.outcomes.stream()
            .flatMap(words -> Arrays.stream(words.split(",", -1)))
            .map(String::strip)
            .toList();
    if (numbers.isEmpty()) {
      return options.wholeReview ? all : byDefault(all, log);
    }
    Set<String> known = all.stream().map(p -> p.outcome().number).collect(Collectors.toSet());
    for (String number : numbers) {
      if (!known.contains(number) && !number.equalsIgnoreCase("all")) {
        throw new InvalidInputException(
            "The review has no outcome "
                + Wording.quote(number)
                + " with studies. Give "
                + Wording.OUTCOMES
                + " all, or numbers of these: "
                + Wording.quoteAll(all.stream().map(p -> p.outcome().title()).toList())
                + ".");
      }
    }
    return numbers.stream().anyMatch("all"::equalsIgnoreCase)
        ? all
        : all.stream().filter(p -> numbers.contains(p.outcome().number)).toList();
  }

  private List<Published> byDefault(List<Published> all, ReaderLog log) {
    Predicate<Published> usual;
    String others;
    if (cells.columns.asksForEffects) {
      usual = p -> cells.anyFilled(p.outcome().rows, Field.GENERIC_ERROR);
      others = "without standard errors";
    } else if (options
        .measure
        .filter(m -> !m.summaries().equals(Kind.CONTINUOUS.roles))
        .isPresent()) {
      Measure measure = options.measure.get();
      boolean isComputed = all.stream().anyMatch(p -> p.gives(measure));
      usual = p -> isComputed ? p.gives(measure) : p.mayBeCalled(measure);
      others = "that do not give " + measure;
    } else {
      usual = this::isContinuous;
      others = "that are not continuous";
    }
    List<Published> chosen = all.stream().filter(usual).toList();
    if (chosen.isEmpty()) {
      return all;
    }
    FirstFew skipped = new FirstFew(100);
    all.stream()
        .filter(usual.negate())
        .forEach(p -> skipped.add(Wording.quote(p.outcome().title())));
    log.say(
        "Skipped the outcomes " + others + ": ",
        skipped,
        ". To read them too, give all to " + Wording.OUTCOMES + ".");
    return chosen;
  }

  private boolean isContinuous(Published published) {
    RevManOutcome outcome = published.outcome();
    return Candidates.statedKind(outcome).orElse(Kind.CONTINUOUS) == Kind.CONTINUOUS
        && cells.anyFilled(outcome.rows, Field.SD_1, Field.SD_2);
  }
}
