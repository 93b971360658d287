package dev.leadwise.features.fusion;

import dev.leadwise.features.beats.BeatProbability.Peak;
import dev.leadwise.features.beats.Detection;
import dev.leadwise.features.rate.BeatSeries;
import dev.leadwise.features.signal.Samples;
import dev.leadwise.features.signal.Window;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The proposals that are taken as beats, and the gaps around them. Gap g ends at beat g, and the
 * last one follows the last beat. A gap is judged on its part within the segment. Immutable.
 */
public final class BeatList {
  /** What tells whether a gap holds a beat that is not listed. */
  public static final List<String> GAP_FEATURES =
      List.of(
          "doubts",
          "highest_doubt",
          "worst_noise_level",
          "noise_level",
          "deflection",
          "length",
          "whole_length",
          "least_p_beat",
          "segment_noise_level",
          "segment_p_beat",
          "segment_doubt",
          "likeness",
          "ventricular_level",
          "leads");

  /** What tells whether the whole list is right. */
  public static final List<String> FEATURES =
      Stream.of(
              Stream.of("beats_", "gaps_")
                  .flatMap(
                      part ->
                          Stream.of("product", "least", "second_least", "median")
                              .map(name -> part + name)),
              Stream.of("beats", "highest_doubt", "worst_noise_level"),
              GAP_FEATURES.stream().skip(GAP_FEATURES.indexOf("segment_noise_level")))
          .flatMap(names -> names)
          .toList();

  /** A beat's own waves reach this far from its mark. */
  private static final double QRS_SECONDS = 0.14;

  private final List<Peak> beats;
  private final List<Peak> doubts;
  private final Visibility visibility;
  private final double likeness;
  private final double[] ofSegment;

  BeatList(List<Peak> beats, List<Peak> doubts, Visibility visibility, double likeness) {
    this.beats = beats;
    this.doubts = doubts;
    this.visibility = visibility;
    this.likeness = likeness;
    double[] sure = Peak.confidencesInSegment(beats);
    double doubt = Arrays.stream(Peak.confidencesInSegment(doubts)).sum();
    ofSegment =
        new double[] {
          visibility.meanNoise(),
          sure.length == 0 ? 0 : -Math.log(1.001 - Samples.mean(sure)),
          Math.log(0.001 + doubt / (sure.length + 1)),
          ProposalFeatures.nearOne(likeness),
          Math.sqrt(visibility.ventricular()),
          Math.log(Math.max(1, Math.min(ProposalFeatures.MOST_LEADS, visibility.leads())))
        };
  }

  /** The listed beats with their probabilities, margins included. */
  public List<Peak> beats() {
    return beats;
  }

  /** The proposals that are not listed, with their probabilities. */
  public List<Peak> doubts() {
    return doubts;
  }

  public double[] seconds() {
    return beats.stream().mapToDouble(Peak::seconds).toArray();
  }

  public int gaps() {
    return beats.size() + 1;
  }

  /** Where the gap's part within the segment starts. */
  public double startOf(int gap) {
    return gap == 0 ? 0 : Math.max(0, beats.get(gap - 1).seconds());
  }

  /** Where it ends; not after its start for a gap that lies in a margin. */
  public double endOf(int gap) {
    return Math.min(
        Window.SEGMENT_SECONDS,
        gap == beats.size() ? Window.SEGMENT_SECONDS : beats.get(gap).seconds());
  }

  /** Whether a loss could hide a beat in that part. */
  public boolean hasLoss(int gap) {
    return visibility.hasLoss(
        Math.max(startOf(gap), Witness.LEAST_LOSS_SECONDS),
        Math.min(endOf(gap), Window.SEGMENT_SECONDS - Witness.LEAST_LOSS_SECONDS));
  }

  /** Whether a loss touches the gap anywhere, or the boundary that it crosses. */
  public boolean touchesLoss(int gap) {
    return visibility.hasLoss(
        gap == 0 ? -Witness.CUT_SECONDS : beats.get(gap - 1).seconds(),
        gap == beats.size()
            ? Window.SEGMENT_SECONDS + Witness.CUT_SECONDS
            : beats.get(gap).seconds());
  }

  /** In the order of {@link #GAP_FEATURES}, for a gap with a part in the segment. */
  public double[] gapFeatures(int gap) {
    double from = startOf(gap);
    double to = endOf(gap);
    double sum = 0;
    double highest = 0;
    for (Peak doubt : doubts) {
      if (doubt.seconds() > from && doubt.seconds() < to) {
        sum += doubt.confidence();
        highest = Math.max(highest, doubt.confidence());
      }
    }
    Peak before = gap == 0 ? new Peak(-1, 1) : beats.get(gap - 1);
    Peak after = gap == beats.size() ? new Peak(Window.SEGMENT_SECONDS + 1, 1) : beats.get(gap);
    int first = Detection.Evidence.stepAt(from);
    int last = Detection.Evidence.stepAt(to) + 1;
    int clearFrom = Math.max(first, Detection.Evidence.stepAt(before.seconds() + QRS_SECONDS) + 1);
    int clearTo = Math.min(last, Detection.Evidence.stepAt(after.seconds() - QRS_SECONDS));
    double[] own = {
      Math.log(0.001 + sum),
      Math.sqrt(highest),
      Samples.max(visibility.noise(), first, last),
      Samples.mean(visibility.noise(), first, last),
      Math.log(
          0.02
              + (clearTo > clearFrom
                  ? Samples.max(visibility.deflection(), clearFrom, clearTo)
                  : 0)),
      Math.log(0.05 + to - from),
      Math.log(after.seconds() - before.seconds()),
      -Math.log(1.001 - Math.min(before.confidence(), after.confidence()))
    };
    double[] features = Arrays.copyOf(own, GAP_FEATURES.size());
    System.arraycopy(ofSegment, 0, features, own.length, ofSegment.length);
    return features;
  }

  /**
   * For each gap, the probability that no beat is missing in it: 1 in a margin, and 0 with a loss.
   *
   * @param ofGap gives it for the others, from their {@link #gapFeatures}
   */
  public double[] pEmpty(ToDoubleFunction<double[]> ofGap) {
    double[] pEmpty = new double[gaps()];
    Arrays.setAll(
        pEmpty,
        gap ->
            endOf(gap) <= startOf(gap)
                ? 1
                : hasLoss(gap) ? 0 : ofGap.applyAsDouble(gapFeatures(gap)));
    return pEmpty;
  }

  /** Whether a loss could hide a beat anywhere in the segment. */
  public boolean hasLoss() {
    return IntStream.range(0, gaps()).anyMatch(gap -> endOf(gap) > startOf(gap) && hasLoss(gap));
  }

  /**
   * In the order of {@link #FEATURES}. The product of the probabilities is not enough, since they
   * are not independent: where all beats share one doubt, they are all true or all false.
   */
  public double[] features(double[] pEmpty) {
    double[] pBeats = Peak.confidencesInSegment(beats);
    double[] own = {
      Math.log1p(pBeats.length),
      Math.sqrt(Arrays.stream(Peak.confidencesInSegment(doubts)).max().orElse(0)),
      Samples.max(visibility.noise(), 0, visibility.noise().length)
    };
    return Stream.of(summary(pBeats), summary(pEmpty), own, ofSegment)
        .flatMapToDouble(Arrays::stream)
        .toArray();
  }

  /** Their product, the least two and the median, each as the logarithm of its surprisal. */
  private static double[] summary(double[] probabilities) {
    double[] surprisals = probabilities.length == 0 ? new double[] {1} : probabilities.clone();
    Arrays.setAll(surprisals, i -> -Math.log(Math.max(1e-4, surprisals[i])));
    Arrays.sort(surprisals);
    int last = surprisals.length - 1;
    return DoubleStream.of(
            Arrays.stream(surprisals).sum(),
            surprisals[last],
            surprisals[Math.max(0, last - 1)],
            surprisals[last / 2])
        .map(surprisal -> Math.log(1e-4 + surprisal))
        .toArray();
  }

  /** The beats and doubts that lie within the segment. */
  public BeatSeries series() {
    return new BeatSeries(
        Peak.inSegment(beats),
        Peak.inSegment(doubts),
        visibility.noise(),
        visibility.ventricular(),
        likeness,
        visibility.leads());
  }
}
