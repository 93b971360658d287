package dev.leadwise.training.fitting;

import dev.leadwise.training.examples.Example;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A split in which no subject is on both sides. Simulated examples are never held out. */
public record Fold(List<Example> training, List<Example> heldOut) {
  private static final int SEGMENTS_IN_A_BLOCK = 6;

  /** At most that many folds, of about equal size. A fold that cannot be trained is left out. */
  public static List<Fold> bySubject(List<Example> examples, int most, long seed) {
    return trainable(allBySubject(examples, most, seed));
  }

  /** With the folds whose training side has one class too, which is enough to correct an SVM. */
  public static List<Fold> allBySubject(List<Example> examples, int most, long seed) {
    return by(Example::subject, examples, most, seed);
  }

  public static Fold holdingOut(List<String> subjects, List<Example> examples) {
    return holdingOut(e -> subjects.contains(e.subject()), examples);
  }

  private static Fold holdingOut(Predicate<Example> held, List<Example> examples) {
    return new Fold(
        examples.stream().filter(held.negate()).toList(),
        examples.stream().filter(held).filter(e -> e.origin() != null).toList());
  }

  public boolean hasBothClasses() {
    return training.stream().map(Example::clean).distinct().count() == 2;
  }

  private static List<Fold> trainable(List<Fold> folds) {
    return folds.stream().filter(Fold::hasBothClasses).toList();
  }

  /** For choices within a training side, which may have one subject only: then by its minutes. */
  static List<Fold> inner(List<Example> examples, int most, long seed) {
    List<Fold> folds = bySubject(examples, most, seed);
    return folds.size() >= 2
        ? folds
        : trainable(
            by(
                e ->
                    e.origin() == null
                        ? ""
                        : e.subject()
                            + " "
                            + e.origin().recording()
                            + " "
                            + e.origin().segment() / SEGMENTS_IN_A_BLOCK,
                examples,
                most,
                seed));
  }

  private static List<Fold> by(
      Function<Example, String> group, List<Example> examples, int most, long seed) {
    Map<String, Long> sizes =
        examples.stream()
            .filter(e -> e.origin() != null)
            .collect(Collectors.groupingBy(group, TreeMap::new, Collectors.counting()));
    List<Map.Entry<String, Long>> groups = new ArrayList<>(sizes.entrySet());
    Collections.shuffle(groups, new Random(seed));
    groups.sort(Map.Entry.<String, Long>comparingByValue().reversed());
    long[] filled = new long[Math.min(most, groups.size())];
    Map<String, Integer> foldOf = new HashMap<>();
    for (Map.Entry<String, Long> one : groups) {
      int emptiest =
          IntStream.range(0, filled.length)
              .boxed()
              .min(Comparator.comparingLong(f -> filled[f]))
              .orElseThrow();
      filled[emptiest] += one.getValue();
      foldOf.put(one.getKey(), emptiest);
    }
    List<Fold> folds = new ArrayList<>();
    for (int f = 0; f < filled.length; f++) {
      Integer fold = f;
      folds.add(holdingOut(e -> fold.equals(foldOf.get(group.apply(e))), examples));
    }
    return folds;
  }
}
