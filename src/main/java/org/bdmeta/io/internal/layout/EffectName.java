package org.bdmeta.io.internal.layout;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.bdmeta.data.Measure;
import org.bdmeta.io.internal.rows.Cells;

/**
 * What the header of an effect, or a cell that names its measure, says it is.
 *
 * @param saysLog whether the name is that of a logarithm, such as "ln(OR)"
 */
record EffectName(Optional<Measure> measure, boolean saysLog) {
  private static final Map<Pattern, Measure> PHRASES = new LinkedHashMap<>();
  private static final Pattern LOG =
      Pattern.compile(
          "\\b(?:log|ln)(?:a?(?:or|rr|hr|irr|rom|r|se)?\\b|odds|risk|hazard|rate)|selog|seln");

  static {
    // Differences come first, since HR and RR are also heart rate and respiratory rate.
    add(
        Measure.SMD,
        "smd|standardi[sz]ed mean diff\\w*|std mean diff\\w*|hedges\\w*|cohens?|cohensd|^[gd]$");
    add(Measure.RD, "rd|risk ?difference");
    add(Measure.MD, "w?md|mean ?diff\\w*|diff|difference|change");
    add(Measure.ZCOR, "zcor|fishers? ?(?:s )?z");
    add(Measure.HR, "a?hr|hazards? ?ratio");
    add(Measure.IRR, "a?irr|rate ?ratio");
    add(Measure.RR, "a?rr|risk ?ratio|relative ?risk");
    add(Measure.ROM, "rom|ratio ?of ?means|response ratio");
    // Between two words, "or" is English.
    add(Measure.OR, "aor|odds ?ratio|^or|or(?! [a-z]{3})");
    add(Measure.LOG, "ratio");
  }

  static EffectName of(String name) {
    List<String> words = Cells.words(name);
    String text = String.join(" ", words);
    String bare = text.replaceAll("\\b(?:log|ln|adj|adjusted|crude) ?(?=[a-z])", "");
    return new EffectName(
        PHRASES.entrySet().stream()
            .filter(phrase -> phrase.getKey().matcher(bare).find())
            .map(Map.Entry::getValue)
            .findFirst(),
        LOG.matcher(text).find());
  }

  /** Whether it names a ratio itself. */
  boolean isRatio() {
    return !saysLog && measure.filter(Measure::isLogarithm).isPresent();
  }

  boolean is(Measure other) {
    return measure.equals(Optional.of(other));
  }

  private static void add(Measure measure, String phrases) {
    PHRASES.put(Pattern.compile("\\b(?:" + phrases + ")\\b"), measure);
  }
}
