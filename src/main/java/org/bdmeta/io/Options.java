package org.bdmeta.io;

import java.nio.charset.Charset;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.bdmeta.data.Measure;
import org.bdmeta.data.Role;

/** What the user has said about a file. Never changed once a {@link StudyReader} holds it. */
final class Options {
  final Map<Role, String> columns = new EnumMap<>(Role.class);
  List<String> moderators = List.of();
  Optional<String> groups = Optional.empty();
  Optional<Measure> measure = Optional.empty();
  Optional<String> sheet = Optional.empty();
  Optional<Character> separator = Optional.empty();
  Optional<Character> decimalMark = Optional.empty();
  Optional<Charset> encoding = Optional.empty();
  boolean otherColumns;

  Options copy() {
    Options copy = new Options();
    copy.columns.putAll(columns);
    copy.moderators = moderators;
    copy.groups = groups;
    copy.measure = measure;
    copy.sheet = sheet;
    copy.separator = separator;
    copy.decimalMark = decimalMark;
    copy.encoding = encoding;
    copy.otherColumns = otherColumns;
    return copy;
  }
}
