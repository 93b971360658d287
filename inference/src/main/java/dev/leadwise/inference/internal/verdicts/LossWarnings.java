package dev.leadwise.inference.internal.verdicts;

import dev.leadwise.features.motion.MotionPower;
import dev.leadwise.inference.internal.candidates.Candidate;
import dev.leadwise.inference.internal.windows.RawSegment;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Gathers the losses in the raw signal that a verdict does not explain: samples that repeat, and
 * axes of the accelerometer that are dead. Not thread-safe.
 */
public final class LossWarnings {
  /**
   * What one segment shows.
   *
   * @param repeatingLeads their labels
   * @param deadAxes their places among the accelerometer's channels, from 1
   */
  public record Losses(List<String> repeatingLeads, List<Integer> deadAxes) {
    static final Losses NONE = new Losses(List.of(), List.of());

    /**
     * If no ECG lead is live either, the gap is in all channels, and no axis is reported as dead.
     */
    static Losses of(RawSegment segment, List<Candidate> candidates) {
      List<String> repeating =
          candidates.stream().filter(Candidate::repeats).map(Candidate::label).toList();
      List<Integer> dead =
          candidates.stream().noneMatch(Candidate::live)
              ? List.of()
              : IntStream.rangeClosed(1, segment.acc().size())
                  .filter(axis -> MotionPower.isDead(segment.acc().get(axis - 1)))
                  .boxed()
                  .toList();
      return repeating.isEmpty() && dead.isEmpty() ? NONE : new Losses(repeating, dead);
    }
  }

  /** Counts the segments that show one kind of loss. */
  private static final class Tally {
    private long segments;
    private double firstSeconds;

    void add(double startSeconds) {
      if (segments++ == 0) {
        firstSeconds = startSeconds;
      }
    }

    String where() {
      return segments == 1
          ? String.format(Locale.ROOT, "the segment at %.0f s", firstSeconds)
          : String.format(Locale.ROOT, "%d segments, the first at %.0f s", segments, firstSeconds);
    }
  }

  private final Set<String> repeatingLeads = new LinkedHashSet<>();
  private final SortedSet<Integer> deadAxes = new TreeSet<>();
  private final Tally withRepeats = new Tally();
  private final Tally withDeadAxes = new Tally();

  void add(double startSeconds, Losses losses) {
    if (!losses.repeatingLeads.isEmpty()) {
      repeatingLeads.addAll(losses.repeatingLeads);
      withRepeats.add(startSeconds);
    }
    if (!losses.deadAxes.isEmpty()) {
      deadAxes.addAll(losses.deadAxes);
      withDeadAxes.add(startSeconds);
    }
  }

  /** In sentences for a person. */
  List<String> sentences() {
    List<String> sentences = new ArrayList<>();
    if (!repeatingLeads.isEmpty()) {
      sentences.add(
          "Samples of %s repeat exactly in %s. A frozen buffer or a doubled packet does that, so the repeats count as missing. A tiled test signal does the same: add a little noise to it."
              .formatted(String.join(", ", repeatingLeads), withRepeats.where()));
    }
    if (!deadAxes.isEmpty()) {
      sentences.add(
          "The accelerometer's %s %s %s dead in %s: most samples are missing. There the motion gate uses the other axes, and is off if none is left."
              .formatted(
                  deadAxes.size() == 1 ? "axis" : "axes",
                  deadAxes.stream().map(String::valueOf).collect(Collectors.joining(", ")),
                  deadAxes.size() == 1 ? "is" : "are",
                  withDeadAxes.where()));
    }
    return sentences;
  }
}
