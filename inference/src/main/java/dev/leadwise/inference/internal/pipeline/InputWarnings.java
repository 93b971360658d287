package dev.leadwise.inference.internal.pipeline;

import dev.leadwise.features.beats.BeatScale;
import dev.leadwise.features.beats.SameHeart;
import dev.leadwise.features.causes.Hum;
import dev.leadwise.features.signal.Passband;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * Gathers the signs that a recording is not what it was said to be, which no single segment proves.
 * Not thread-safe.
 */
public final class InputWarnings {
  /** The beats are measured in the first two minutes, and then once in a quarter of an hour. */
  private static final int FIRST_SEGMENTS = 12;

  private static final int SEGMENTS_APART = 90;

  /** Where few segments can be measured, one that holds only noise must not decide. */
  private static final int LEAST_ODD = 3;

  /** The waves of a faster heart are so short that they say little of the device's filters. */
  private static final double FAST_BPM = 130;

  /** Under more hum than this, what repeats is the mains. */
  private static final double MOST_HUM_DB = 20;

  /**
   * What one segment shows.
   *
   * @param hearts how many its leads show: 0 where under two leads have trusted beats, and at most
   *     2
   * @param scale null where it was not measured, or the beats are not clear
   * @param narrow whether the lead on which it was measured lacks the band of P and T waves
   */
  public record Signs(
      int hearts, @Nullable BeatScale scale, boolean narrow, LossWarnings.Losses losses) {
    public static final Signs NONE = new Signs(0, null, false, LossWarnings.Losses.NONE);

    static Signs of(RawSegment raw, List<GradedCandidate> graded) {
      long segment = raw.index();
      List<double[]> beats =
          graded.stream()
              .filter(c -> c.candidate().recorded() && c.hasBeats())
              .map(c -> c.detection().seconds())
              .toList();
      boolean two =
          beats.stream().skip(1).anyMatch(other -> SameHeart.isRuledOut(beats.get(0), other));
      Optional<Candidate> lead =
          graded.stream()
              .filter(
                  c ->
                      c.candidate().live()
                          && (segment < FIRST_SEGMENTS || segment % SEGMENTS_APART == 0))
              .max(Comparator.comparingDouble(GradedCandidate::pClean))
              .map(GradedCandidate::candidate)
              .filter(
                  c -> Hum.overWideBandDb(c.unfiltered(), c.observation().bands()) < MOST_HUM_DB);
      Optional<BeatScale> scale =
          lead.flatMap(c -> BeatScale.of(c.unfiltered(), c.observation().bands()));
      return new Signs(
          beats.size() < 2 ? 0 : two ? 2 : 1,
          scale.orElse(null),
          scale.filter(found -> found.bpm() < FAST_BPM).isPresent()
              && Passband.lacksSlowWaves(lead.orElseThrow().observation().bands()),
          LossWarnings.Losses.of(raw, graded.stream().map(GradedCandidate::candidate).toList()));
    }
  }

  private final long[] segmentsByHearts = new long[3];
  private final LossWarnings losses = new LossWarnings();
  private long measured;
  private long tooSlow;
  private long tooFast;
  private long narrow;
  private @Nullable BeatScale odd;

  public void add(Verdict verdict) {
    losses.add(verdict.startSeconds(), verdict.signs().losses);
    segmentsByHearts[verdict.signs().hearts]++;
    BeatScale scale = verdict.signs().scale;
    if (scale != null) {
      boolean slow =
          scale.bpm() < 22 || (scale.bpm() < 42 && scale.widthSeconds() * 42 / scale.bpm() > 0.14);
      // A newborn's beats are narrow and fast too, so up to 250 bpm they must be narrower still.
      boolean fast =
          scale.bpm() > 150
              && scale.widthSeconds() * 150 / scale.bpm() < (scale.bpm() > 250 ? 0.022 : 0.008);
      narrow += verdict.signs().narrow && !slow && !fast ? 1 : 0;
      measured++;
      tooSlow += slow ? 1 : 0;
      tooFast += fast ? 1 : 0;
      odd = slow || fast ? scale : odd;
    }
  }

  /** Whether that many are most of the measured segments. */
  private boolean isUsual(long segments) {
    return 3 * segments > 2 * measured
        && segments >= Math.min(LEAST_ODD, LongStream.of(segmentsByHearts).sum() / 2);
  }

  /** In sentences for a person. */
  public List<String> sentences() {
    List<String> sentences = new ArrayList<>(losses.sentences());
    if (segmentsByHearts[2] > segmentsByHearts[1]) {
      sentences.add(
          "The leads show different hearts, so the heart rate may jump between them. Analyze one person at a time: name their leads with --ecg.");
    }
    if (isUsual(narrow)) {
      sentences.add(
          "The device passes no P or T wave: its signal holds next to nothing under 4 Hz. Beats and heart rate can be read from it, but not the waveform.");
    }
    if (odd != null && isUsual(Math.max(tooSlow, tooFast))) {
      sentences.add(
          "The sampling rate looks too %s: the beats come %d times a minute, and their steep part lasts %d ms. Check the rate. Leadwise is for human hearts at 25 to 250 bpm, and not for animals."
              .formatted(
                  tooSlow > tooFast ? "low" : "high",
                  Math.round(odd.bpm()),
                  Math.round(1000 * odd.widthSeconds())));
    }
    return sentences;
  }
}
