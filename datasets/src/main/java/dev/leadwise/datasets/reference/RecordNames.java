package dev.leadwise.datasets.reference;

import dev.leadwise.recordings.Inputs;
import dev.leadwise.recordings.recording.Text;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * How the {@code record} of a table's row names a recording: by its name, or by its file's name or
 * path.
 */
final class RecordNames {
  private static final int MOST_NAMED = 10;

  private RecordNames() {}

  /** The name among these that was meant; the text itself if none was. */
  static String resolve(String written, Set<String> names) {
    String name = Inputs.nameIn(written);
    return !names.contains(written) && names.contains(name) ? name : written;
  }

  static Set<String> of(Collection<Path> recordings) {
    return recordings.stream()
        .map(path -> Text.composed(Inputs.name(path)))
        .collect(Collectors.toSet());
  }

  /** One warning that names the records which match no recording, or none. */
  static List<String> unmatched(String file, Stream<String> written, Set<String> names) {
    List<String> unknown =
        written.filter(r -> !r.isEmpty() && !names.contains(resolve(r, names))).distinct().toList();
    return unknown.isEmpty()
        ? List.of()
        : List.of(
            "%s has rows that match no recording: %s%s. Names must agree in letter case and leading zeros."
                .formatted(
                    file,
                    unknown.stream()
                        .limit(MOST_NAMED)
                        .map(r -> '"' + Text.excerpt(r) + '"')
                        .collect(Collectors.joining(", ")),
                    unknown.size() > MOST_NAMED
                        ? " and " + (unknown.size() - MOST_NAMED) + " more"
                        : ""));
  }
}
