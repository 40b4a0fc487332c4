package org.bdmeta.estimate;

import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.bdmeta.data.InvalidInputException;

/** The ways to pool studies. All but NB take moderators; BD and BDH need degrees of freedom. */
public enum Method {
  DL("DerSimonian-Laird"),
  HT("Hardy-Thompson profile likelihood"),
  NB("Noma-Bartlett corrected likelihood"),
  GS("Guolo-Skovgaard corrected likelihood"),
  BD("Bivariate likelihood"),
  FE("Fixed effect"),
  REML("Restricted maximum likelihood"),
  HK("REML with Hartung-Knapp"),
  /** This project's extension of BD. It has not been peer reviewed. */
  BDH("Bivariate likelihood with heteroscedasticity");

  /** The five that Almalik and van den Heuvel compare, in their order. */
  public static final List<Method> PAPER = List.of(DL, HT, NB, GS, BD);

  private final String description;

  Method(String description) {
    this.description = description;
  }

  /** Finds a method by its name, in any letter case. pimeta's PL and BC are HT and NB. */
  public static Method parse(String name) {
    String key = name.strip().toUpperCase(Locale.ROOT);
    for (Method method : values()) {
      if (method.name().equals(key)) {
        return method;
      }
    }
    return switch (key) {
      case "PL" -> HT;
      case "BC" -> NB;
      case "BOOT", "SJ", "KR", "APX" ->
          throw new InvalidInputException(
              "bdmeta has no method '" + name + "'. The R package pimeta has it, in cima().");
      case "ALL" ->
          throw new InvalidInputException(
              "One fit has one method. For 'all', compare the methods (in R, compare_methods()).");
      default ->
          throw new InvalidInputException(
              "Unknown method '"
                  + name
                  + "'. Use one of "
                  + String.join(", ", Arrays.stream(values()).map(Method::name).toList())
                  + (key.equals("ML") ? ". HT, NB and GS estimate by maximum likelihood." : "."));
    };
  }

  /** As {@link #parse}, with "all" for every method. A method named twice is kept once. */
  public static List<Method> parseAll(List<String> names) {
    Set<Method> methods = new LinkedHashSet<>();
    for (String name : names) {
      methods.addAll(
          name.strip().equalsIgnoreCase("all") ? List.of(values()) : List.of(parse(name)));
    }
    if (methods.isEmpty()) {
      throw new InvalidInputException("methods is empty. Name at least one, or 'all'.");
    }
    return List.copyOf(methods);
  }

  public String description() {
    return description;
  }
}
