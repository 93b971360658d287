package dev.leadwise.placement.survey;

import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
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

  /**
   * The region has the highest mean SNR. Once a square has all its neighbours recorded, the fine
   * stage has been done around it, and so it is the region.
   */
  static Lans of(List<Entry> entries) {
    Map<Square, Double> snr =
        entries.stream()
            .collect(
                Collectors.groupingBy(
                    Entry::square, LinkedHashMap::new, Collectors.averagingDouble(Entry::snrDb)));
    Square region =
        Collections.max(
                snr.entrySet(),
                Comparator.<Map.Entry<Square, Double>, Boolean>comparing(
                        e -> snr.keySet().containsAll(e.getKey().neighbours()))
                    .thenComparing(Map.Entry::getValue))
            .getKey();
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

  /** The three best by SNR, by amplitude and by its variation each get a vote. SNR breaks a tie. */
  private static Map<String, Integer> vote(List<Entry> fine) {
    // Two squares share the lead along their common side, and it stands once.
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

  /** In both stages together, as in Table 3. */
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
