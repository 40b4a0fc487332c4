package org.bdmeta.io.internal.table;

import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.bdmeta.io.internal.rows.Cells;

/**
 * What a row's label says about whether it sums up other rows. The words are those of RevMan,
 * Stata, Comprehensive Meta-Analysis, metafor, meta, MedCalc, JASP and SPSS.
 */
public enum SummaryLabel {
  /** Nothing suggests it; "Total Hip Trial" and "Mean 2010" are studies. */
  STUDY,
  /** It has a word of summaries among others, as "Pooled Europe" has. The numbers must tell. */
  DOUBTFUL,
  /** It has only words of summaries, or their statistics. */
  SUMMARY;

  private static final Set<String> SURE =
      words(
          "total totals subtotal subtotals subtot sum overall pooled summary average mean random"
              + " fixed remodel femodel randomeffects fixedeffect fixedeffects heterogeneity"
              + " prediction predictive");
  private static final Set<String> SUGGESTIVE =
      words(
          "re fe ee dl iv mh reml theta combined common global all subgroup diamond meta weighted"
              + " gesamt insgesamt summe totale totaal totalt ensemble suma razem toplam итого"
              + " всего 合计 总计 合計 全体");

  /** Beside a suggestive word these leave no doubt, as in "RE Model". */
  private static final Set<String> CONFIRMING =
      words("model effect effects estimate studies analysis");

  private static final Set<String> NEUTRAL =
      words(
          "size es ci cl or rr hr rd md smd wmd g d l i v m h hk ml pm eb for of the with and sub"
              + " grand result results interval events peto mantel haenszel inverse variance"
              + " dersimonian laird equal odds risk hazard ratio difference se k n 90 95 99");
  private static final Set<String> TELLING =
      Stream.of(SURE, SUGGESTIVE, Set.of("test", "equal"))
          .flatMap(Set::stream)
          .collect(Collectors.toSet());
  private static final Set<String> OF_STUDIES = words("trial study cohort et al");

  private static final Pattern STATISTICS =
      Pattern.compile(
          "\\b(?:i[-_ ]?(?:squared|sq|\\^?2|²)|(?:tau|τ|chi)[-_ ]?(?:squared|\\^?2|²)?|q) ?[=:]"
              + "|^(?:tests? (?:for|of) |heterogeneity\\b)",
          Pattern.UNICODE_CHARACTER_CLASS);
  private static final Pattern YEAR = Pattern.compile("(?:19|20)\\d\\d[a-z]?");
  private static final int LONGEST = 300;

  public static SummaryLabel of(String label) {
    if (label.length() > LONGEST) {
      return STUDY;
    }
    List<String> words = Cells.words(label);
    if (Collections.disjoint(TELLING, words)) {
      return label.indexOf('=') >= 0 && hasStatistics(label) ? SUMMARY : STUDY;
    }
    if (hasStatistics(label)) {
      return SUMMARY;
    }
    if (words.stream()
        .anyMatch(word -> OF_STUDIES.contains(word) || YEAR.matcher(word).matches())) {
      return STUDY;
    }
    boolean isSure =
        words.stream().anyMatch(word -> SURE.contains(word) || CONFIRMING.contains(word));
    return (isSure && words.stream().allMatch(SummaryLabel::isOfSummaries))
            || label.toLowerCase(Locale.ROOT).matches("subtotal ?[(:,-].*")
        ? SUMMARY
        : DOUBTFUL;
  }

  private static boolean hasStatistics(String label) {
    return STATISTICS.matcher(label.toLowerCase(Locale.ROOT)).find();
  }

  private static boolean isOfSummaries(String word) {
    return SURE.contains(word)
        || SUGGESTIVE.contains(word)
        || CONFIRMING.contains(word)
        || NEUTRAL.contains(word);
  }

  private static Set<String> words(String text) {
    return Set.of(text.split(" "));
  }
}
