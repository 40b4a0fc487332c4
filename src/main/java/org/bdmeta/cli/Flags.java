package org.bdmeta.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/**
 * Declares a command's options, in the order of its help. Picocli's annotations are not used, since
 * reading them would take a large part of a short run.
 */
final class Flags {
  private final List<Flag<?>> declared = new ArrayList<>();

  /** The argument that names the studies' file. */
  Flag<Path> file() {
    PositionalParamSpec file =
        PositionalParamSpec.builder()
            .index("0")
            .required(true)
            .type(Path.class)
            .paramLabel("FILE")
            .description("CSV, TSV, xlsx or RevMan; - for standard input.")
            .build();
    return add(new Flag<>("FILE", file));
  }

  /** An option with one value. Its usage is its name and a label, as in "--level L". */
  <T> Flag<T> one(String usage, Class<T> type, String description) {
    return option(description, named(usage).type(type));
  }

  Flag<Path> requiredFile(String usage, String description) {
    return option(description, named(usage).type(Path.class).required(true));
  }

  /** An option whose values are separated by commas. */
  <T> Flag<List<T>> several(String usage, Class<T> type, String description) {
    return option(description, listOf(usage, type).splitRegex(",").hideParamSyntax(true));
  }

  /** An option that is given once for each value. */
  Flag<List<String>> repeated(String usage, String description) {
    return option(description, listOf(usage, String.class));
  }

  /** An option without a value. */
  Flag<Boolean> toggle(String name, String description) {
    return option(description, named(name).type(Boolean.class));
  }

  /** The options that were given, as words of a command line. */
  List<String> givenBut(List<Flag<?>> leftOut) {
    return declared.stream()
        .filter(flag -> !leftOut.contains(flag))
        .flatMap(
            flag ->
                flag.spec().originalStringValues().stream()
                    .flatMap(value -> Stream.of(flag.name(), value)))
        .toList();
  }

  CommandSpec command(String description, Callable<Integer> action) {
    CommandSpec command = CommandSpec.wrapWithoutInspection(action);
    command.usageMessage().description(description).abbreviateSynopsis(true).sortOptions(false);
    for (Flag<?> flag : declared) {
      command.add(flag.spec());
    }
    return command;
  }

  /** An enum's names, for a description. */
  static String names(List<?> values) {
    StringJoiner names = new StringJoiner(", ");
    for (Object value : values) {
      names.add(value.toString());
    }
    return names.toString();
  }

  private static OptionSpec.Builder named(String usage) {
    String[] words = usage.split(" ", 2);
    return OptionSpec.builder(words[0]).paramLabel(words[words.length - 1]);
  }

  private static OptionSpec.Builder listOf(String usage, Class<?> type) {
    return named(usage).type(List.class).auxiliaryTypes(type);
  }

  private <T> Flag<T> option(String description, OptionSpec.Builder builder) {
    OptionSpec option = builder.description(description).build();
    return add(new Flag<>(option.longestName(), option));
  }

  private <T> Flag<T> add(Flag<T> flag) {
    declared.add(flag);
    return flag;
  }
}
