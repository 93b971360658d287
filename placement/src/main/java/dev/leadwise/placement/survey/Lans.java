package dev.leadwise.placement.survey;

import static java.util.Objects.requireNonNull;

import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The two stages of Zhu et al. 2019: coarse squares find the region of interest, and the squares
 * around it the best pair.
 *
 * @param coarse how many squares the coarse stage has
 * @param next the squares around the region that are still to be recorded
 * @param votes by lead, the winner first; empty until the fine stage is whole
 */
public record Lans(
    Map<Square, Double> snrDb,
    Square region,
    int coarse,
    List<Square> next,
    Map<String, Integer> votes) {
  private static final int LEADS_OF_A_SQUARE = 6;
  private static final int VOTES_OF_A_FIGURE = 3;

  /** A lead's figures across subjects. */
  record Entry(Square square, String lead, double snrDb, double amplitude, double variation) {}

  static Lans of(List<Entry> entries) {
    return of(entries, List.of());
  }

  /** {@code listed} has the squares in the order in which the user lists them. */
  static Lans of(List<Entry> entries, List<Square> listed) {
    Map<Square, Double> snr =
        entries.stream()
            .collect(
                Collectors.groupingBy(
                    Entry::square, LinkedHashMap::new, Collectors.averagingDouble(Entry::snrDb)));
    Square region = region(snr, listed);
    List<Square> around = region.neighbours();
    List<Square> next = around.stream().filter(square -> !snr.containsKey(square)).toList();
    return new Lans(
        snr,
        region,
        snr.size() - around.size() + next.size(),
        next,
        next.isEmpty()
            ? vote(
                entries.stream()
                    .filter(e -> e.square.equals(region) || around.contains(e.square))
                    .toList())
            : Map.of());
  }

  /**
   * The region is the best of the coarse squares, and no square of the fine stage can take its
   * place. Nothing says which stage a square is from, so it is told from the pattern. Where two
   * squares fit equally, as in a fine stage that has only begun, the one listed first was recorded
   * first.
   */
  private static Square region(Map<Square, Double> snr, List<Square> listed) {
    Predicate<Square> surrounded = square -> snr.keySet().containsAll(square.neighbours());
    Predicate<Square> fits = square -> isBestCoarseSquare(square, snr);
    return Collections.max(
        snr.keySet(),
        Comparator.<Square, Boolean>comparing(fits::test)
            .thenComparing(square -> surrounded.test(square) ? square.neighbours().size() : 0)
            .thenComparing(square -> fits.test(square) ? -listed.indexOf(square) : 0)
            .thenComparing(square -> requireNonNull(snr.get(square))));
  }

  /**
   * Whether a square is the best once its neighbours are ignored. Coarse squares never touch
   * (section 2.2.2).
   */
  private static boolean isBestCoarseSquare(Square square, Map<Square, Double> snr) {
    Set<Square> coarse = new HashSet<>(snr.keySet());
    square.neighbours().forEach(coarse::remove);
    return coarse.stream()
        .allMatch(
            other ->
                Collections.disjoint(other.neighbours(), coarse)
                    && requireNonNull(snr.get(other)) <= requireNonNull(snr.get(square)));
  }

  /** The three best by SNR, by amplitude and by its variation each get a vote. SNR breaks a tie. */
  private static Map<String, Integer> vote(List<Entry> fine) {
    // Two squares share the lead along their common side, so count it once.
    Set<String> seen = new HashSet<>();
    List<Entry> leads =
        fine.stream()
            .sorted(Comparator.comparingDouble(e -> -e.snrDb))
            .filter(e -> seen.add(e.lead))
            .toList();
    List<Entry> cast =
        Stream.<ToDoubleFunction<Entry>>of(e -> -e.snrDb, e -> -e.amplitude, e -> e.variation)
            .flatMap(
                figure ->
                    leads.stream()
                        .sorted(Comparator.comparingDouble(figure))
                        .limit(VOTES_OF_A_FIGURE))
            .toList();
    Map<String, Integer> votes = new LinkedHashMap<>();
    leads.stream()
        .filter(cast::contains)
        .sorted(Comparator.comparingInt(e -> -Collections.frequency(cast, e)))
        .forEach(e -> votes.put(e.lead, Collections.frequency(cast, e)));
    return votes;
  }

  /** The number of leads in both stages together, as in Table 3. */
  public int leads() {
    return (coarse + region.neighbours().size()) * LEADS_OF_A_SQUARE;
  }

  public static int leadsOfTheWholeTorso() {
    return Square.all().size() * LEADS_OF_A_SQUARE;
  }

  /**
   * Each stage is rounded up on its own, since the fine one waits for the coarse (section 2.2.2).
   */
  public int rounds(int modules) {
    return roundsFor(coarse, modules) + roundsFor(region.neighbours().size(), modules);
  }

  public static int roundsFor(int squares, int modules) {
    return (squares + modules - 1) / modules;
  }
}
