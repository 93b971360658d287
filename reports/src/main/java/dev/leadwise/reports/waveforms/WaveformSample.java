package dev.leadwise.reports.waveforms;

import dev.leadwise.features.causes.Cause;
import dev.leadwise.features.signal.Window;
import dev.leadwise.inference.internal.verdicts.Verdict;
import dev.leadwise.reports.coverage.Episode;
import dev.leadwise.reports.review.RandomSample;
import dev.leadwise.reports.review.ReviewQueue;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Keeps the waveforms that a report has room for. What may be the heart comes first, and the start
 * of each episode before its rest. Then come some of every reason and cause, some near the
 * threshold, and the {@link RandomSample}. A short recording is kept whole.
 */
public final class WaveformSample {
  /** With the rest of a day's page, this stays under 6 MB. */
  private static final int PAGE_BYTES = 5_200_000;

  private static final int LEAST_BYTES = 1_000_000;
  private static final int TABLE_BYTES_OF_A_VERDICT = 10;
  private static final int SEGMENTS_A_DAY = 86_400 / Window.SEGMENT_SECONDS;
  private static final int ROW_BYTES = 400;
  private static final double BYTES_OF_A_SAMPLE = 0.7;
  private static final int MOST_SEGMENTS = 360;

  /**
   * The share of the page that segments which may be the heart can take. The rest shows others, for
   * comparison.
   */
  private static final double SHARE_OF_HEART = 0.8;

  private static final String HEART = "heart";
  private static final String RANDOM = "random";
  private static final String NEAR_THRESHOLD = "near";

  private record Kept(double lot, int segment, boolean usable, WaveformPacker.Draft draft) {}

  /**
   * What goes into the page.
   *
   * @param usualSize see {@link SegmentWaveforms#usualSize}
   */
  public record Packed(Map<Integer, SegmentWaveforms> bySegment, double usualSize) {}

  private final WaveformPacker packer;
  private final double threshold;
  private final SplittableRandom lots;
  private final Map<String, PriorityQueue<Kept>> strata = new TreeMap<>();
  private int segments;
  private int candidates;
  private int capacity = MOST_SEGMENTS;
  private String episodeKind = "";

  /** {@code record} is the recording's name. */
  public WaveformSample(String record, WaveformPacker packer, double threshold) {
    this.packer = packer;
    this.threshold = threshold;
    lots = RandomSample.lots(record);
  }

  /** Gives each segment a random number, and keeps the lowest of each stratum. */
  public void add(Verdict verdict) {
    int segment = segments++;
    double lot = lots.nextDouble();
    String kind = Episode.kindOf(verdict);
    boolean onset = !kind.equals(episodeKind);
    episodeKind = kind;
    WaveformPacker.Draft draft = null;
    for (String stratum : strataOf(verdict)) {
      double own = stratum.equals(HEART) && onset ? lot - 1 : lot;
      PriorityQueue<Kept> kept =
          strata.computeIfAbsent(
              stratum, s -> new PriorityQueue<>(Comparator.comparingDouble(Kept::lot).reversed()));
      int quota = quota(stratum);
      if (kept.size() < quota || own < kept.element().lot) {
        draft = draft == null ? packer.draft(verdict.traces().get()) : draft;
        kept.add(new Kept(own, segment, verdict.usable(), draft));
      }
      while (kept.size() > quota) {
        kept.remove();
      }
    }
    if (segment == 0 && draft != null) {
      candidates = draft.candidates().size();
      capacity =
          (int) Math.min(MOST_SEGMENTS, PAGE_BYTES / (BYTES_OF_A_SAMPLE * draft.sampleCount()));
    }
  }

  private List<String> strataOf(Verdict verdict) {
    List<String> own = new ArrayList<>(List.of(RANDOM));
    String reason = verdict.reasonText();
    if (verdict.mayBeHeart()) {
      own.add(HEART);
    } else if (!verdict.usable()) {
      own.add(reason + " " + Cause.text(verdict.cause()));
    }
    if (ReviewQueue.isNearThreshold(reason, verdict.best().pClean(), threshold)) {
      own.add(NEAR_THRESHOLD);
    }
    return own;
  }

  private int quota(String stratum) {
    return Math.max(
        2,
        switch (stratum) {
          case HEART -> capacity;
          case RANDOM -> segments <= capacity ? capacity : capacity / 2;
          case NEAR_THRESHOLD -> capacity / 8;
          default -> capacity / 24;
        });
  }

  public Packed pack() {
    long room =
        Math.max(
            LEAST_BYTES,
            PAGE_BYTES
                - (long) TABLE_BYTES_OF_A_VERDICT
                    * candidates
                    * Math.min(segments, SEGMENTS_A_DAY));
    Map<Integer, SegmentWaveforms> packed = new TreeMap<>();
    List<Kept> heart = byLot(HEART);
    List<Kept> others = inTurns();
    long used = fill(packed, heart, (long) (SHARE_OF_HEART * (double) room));
    used += fill(packed, others, room - used);
    fill(packed, heart, room - used);
    List<SegmentWaveforms> usable =
        others.stream()
            .filter(Kept::usable)
            .flatMap(kept -> Stream.ofNullable(packed.get(kept.segment)))
            .toList();
    return new Packed(
        packed, SegmentWaveforms.usualSize(usable.isEmpty() ? packed.values() : usable));
  }

  /** Adds segments in their order while they fit, and gives the bytes that they take. */
  private static long fill(Map<Integer, SegmentWaveforms> packed, List<Kept> wanted, long room) {
    long used = 0;
    for (Kept kept : wanted) {
      if (!packed.containsKey(kept.segment)) {
        SegmentWaveforms waveforms = kept.draft.finish();
        long bytes =
            waveforms.samples().length()
                + (long) ROW_BYTES * (waveforms.candidates().size() + waveforms.sensors().size());
        if (used + bytes > room) {
          break;
        }
        used += bytes;
        packed.put(kept.segment, waveforms);
      }
    }
    return used;
  }

  /** The first of each stratum, then the second of each, and so on. */
  private List<Kept> inTurns() {
    List<List<Kept>> lists =
        strata.keySet().stream().filter(s -> !s.equals(HEART)).map(this::byLot).toList();
    return IntStream.range(0, MOST_SEGMENTS)
        .boxed()
        .flatMap(
            turn -> lists.stream().filter(list -> turn < list.size()).map(list -> list.get(turn)))
        .toList();
  }

  private List<Kept> byLot(String stratum) {
    return strata.getOrDefault(stratum, new PriorityQueue<>()).stream()
        .sorted(Comparator.comparingDouble(Kept::lot))
        .toList();
  }
}
