package dev.leadwise.features.quality;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.stream.IntStream;

/** Suggests what was meant by a name that is not among the known ones. */
public final class NameHints {
  private NameHints() {}

  /** The nearest name if one is near, and otherwise all of them after {@code opening}. */
  public static String hint(String given, Collection<String> known, String opening) {
    String plain = given.substring(0, Math.min(100, given.length())).toLowerCase(Locale.ROOT);
    return known.stream()
        .min(Comparator.comparingInt(name -> edits(plain, name)))
        .filter(name -> edits(plain, name) <= Math.max(2, name.length() / 3))
        .map(name -> "perhaps \"" + name + "\" is meant")
        .orElse(opening + " " + String.join(", ", known));
  }

  /** Levenshtein's distance. */
  private static int edits(String a, String b) {
    int[] row = IntStream.rangeClosed(0, b.length()).toArray();
    for (int i = 0; i < a.length(); i++) {
      int diagonal = row[0]++;
      for (int j = 0; j < b.length(); j++) {
        int changed = diagonal + (a.charAt(i) == b.charAt(j) ? 0 : 1);
        diagonal = row[j + 1];
        row[j + 1] = Math.min(changed, 1 + Math.min(row[j], row[j + 1]));
      }
    }
    return row[b.length()];
  }
}
