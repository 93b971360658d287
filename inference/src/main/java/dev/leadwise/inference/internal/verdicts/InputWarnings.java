package dev.leadwise.inference.internal.verdicts;

import dev.leadwise.features.beats.BeatScale;
import dev.leadwise.features.beats.SameHeart;
import dev.leadwise.features.causes.Hum;
import dev.leadwise.features.signal.Passband;
import dev.leadwise.inference.internal.candidates.Candidate;
import dev.leadwise.inference.internal.candidates.GradedCandidate;
import dev.leadwise.inference.internal.windows.RawSegment;
import dev.leadwise.recordings.messages.Message;
import dev.leadwise.recordings.messages.Setting;
import dev.leadwise.recordings.messages.Warnings;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * Collects evidence over many segments that the input is not as declared: two hearts, a wrong rate
 * or a narrow band. Not thread-safe.
 */
public final class InputWarnings {
  /**
   * Beat width and rate are measured in this many first segments, and then every quarter of an
   * hour.
   */
  private static final int FIRST_SEGMENTS = 12;

  private static final int SEGMENTS_APART = 90;

  /** A warning needs this many suspect segments, so that one noisy segment cannot cause it. */
  private static final int LEAST_SUSPECT_SEGMENTS = 3;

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

    public static Signs of(RawSegment raw, List<GradedCandidate> graded) {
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
  private @Nullable BeatScale suspect;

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
      suspect = slow || fast ? scale : suspect;
    }
  }

  /** Whether that many are most of the measured segments. */
  private boolean isUsual(long segments) {
    return 3 * segments > 2 * measured
        && segments >= Math.min(LEAST_SUSPECT_SEGMENTS, LongStream.of(segmentsByHearts).sum() / 2);
  }

  public List<Message> messages() {
    Warnings warnings = new Warnings();
    losses.sentences().forEach(warnings::add);
    if (segmentsByHearts[2] > segmentsByHearts[1]) {
      warnings.add(
          Message.of(
              "The leads show different hearts, so the heart rate may jump between them. Analyze one person at a time: name their leads with %s.",
              Setting.ECG));
    }
    if (isUsual(narrow)) {
      warnings.add(
          "The device passes no P or T wave: its signal holds next to nothing under 4 Hz. Beats and heart rate can be read from it, but not the waveform.");
    }
    if (suspect != null && isUsual(Math.max(tooSlow, tooFast))) {
      warnings.add(
          "The sampling rate looks too %s: the beats come %d times a minute, and their steep part lasts %d ms. Check the rate. Leadwise is for human hearts at 25 to 250 bpm, and not for animals."
              .formatted(
                  tooSlow > tooFast ? "low" : "high",
                  Math.round(suspect.bpm()),
                  Math.round(1000 * suspect.widthSeconds())));
    }
    return warnings.list();
  }
}
