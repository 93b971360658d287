package dev.leadwise.benchmarks;

import com.fasterxml.jackson.databind.JsonNode;
import dev.leadwise.datasets.simulation.Heart;
import dev.leadwise.datasets.simulation.Rhythm;
import dev.leadwise.datasets.simulation.SeededRandom;
import dev.leadwise.datasets.simulation.SyntheticHeart;
import dev.leadwise.features.signal.Window;
import dev.leadwise.recordings.recording.Channel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.LongToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Streams a simulated week from a {@link Phone}, and finds how far the motion has moved against the
 * ECG: {@code PhoneWeek PORT}. To save time both are zero until the last ten minutes. The verdicts
 * then show when the beats are, and when the motion starts.
 */
public final class PhoneWeek {
  private static final int WEEK_SECONDS = 7 * 86_400;
  private static final int WORN_SECONDS = 600;
  private static final int WORN_FROM = WEEK_SECONDS - WORN_SECONDS;

  /** In the middle of a segment. */
  private static final int MOVING_FROM = WORN_FROM + 305;

  private static final double SWING_HZ = 10;
  private static final double SWING_G = 0.1;
  private static final double MOST_SHIFT_SECONDS = 200;
  private static final double SHIFT_STEP_SECONDS = 0.01;
  private static final List<Channel> CHANNELS =
      List.of(new Channel("ECG", "uV", 130), new Channel("ACC_X", "g", 50));

  private PhoneWeek() {}

  public static void main(String[] args) {
    double ecgHz = Phone.trueRateHz(CHANNELS, 0);
    double accHz = Phone.trueRateHz(CHANNELS, 1);
    SeededRandom random = new SeededRandom(1);
    Heart heart = SyntheticHeart.create(random, Rhythm.AF, 75, WORN_SECONDS + 1, ecgHz);
    long firstWorn = Math.round(WORN_FROM * ecgHz);
    LongToDoubleFunction ecg =
        i ->
            i < firstWorn
                ? 0
                : 1000 * heart.axes().get(0)[(int) (i - firstWorn)] + 5 * random.gaussian();
    LongToDoubleFunction acc =
        i -> {
          double moved = (double) i / accHz - MOVING_FROM;
          return (moved < 0 ? 0 : SWING_G * Math.sin(2 * Math.PI * SWING_HZ * moved))
              + (moved < WORN_FROM - MOVING_FROM ? 0 : 0.001 * random.gaussian());
        };
    List<JsonNode> segments = new ArrayList<>();
    PhoneSocket.replay(
        Integer.parseInt(args[0]),
        new Phone(CHANNELS, List.of(ecg, acc), 1),
        WEEK_SECONDS,
        false,
        message -> {
          if (message.at("/segment/start_s").asDouble() >= WORN_FROM) {
            segments.add(message.get("segment"));
          }
        });
    double ecgShift = beatShift(segments, heart.beats().between(0, WORN_SECONDS));
    double motionShift = motionStart(segments) - MOVING_FROM;
    System.out.printf(
        Locale.ROOT,
        "After a week, the ECG is %+.2f s and the motion %+.2f s from its true time: %.2f s apart%n",
        ecgShift,
        motionShift,
        Math.abs(ecgShift - motionShift));
  }

  /** The shift at which the irregular beats fit the true ones best. */
  private static double beatShift(List<JsonNode> segments, double[] truth) {
    double[] found =
        segments.stream()
            .flatMap(segment -> segment.get("beats_s").valueStream())
            .mapToDouble(beat -> beat.asDouble() - WORN_FROM)
            .toArray();
    int steps = (int) (MOST_SHIFT_SECONDS / SHIFT_STEP_SECONDS);
    return IntStream.rangeClosed(-steps, steps)
        .mapToObj(step -> step * SHIFT_STEP_SECONDS)
        .min(
            Comparator.comparingDouble(
                shift -> Arrays.stream(found).map(t -> distance(t - shift, truth)).sum()))
        .orElseThrow();
  }

  private static double distance(double seconds, double[] beats) {
    int found = Arrays.binarySearch(beats, seconds);
    int after = Math.max(1, Math.min(beats.length - 1, found < 0 ? -found - 1 : found));
    return Math.min(Math.abs(beats[after] - seconds), Math.abs(beats[after - 1] - seconds));
  }

  /** When the motion starts, from the ratio of its first segment's power to a later one's. */
  private static double motionStart(List<JsonNode> segments) {
    List<JsonNode> moving =
        segments.stream().filter(segment -> power(segment) > SWING_G * SWING_G / 100).toList();
    return moving.get(0).get("end_s").asDouble()
        - Window.SEGMENT_SECONDS * power(moving.get(0)) / power(moving.get(1));
  }

  private static double power(JsonNode segment) {
    return segment.get("acc_power_g2").asDouble();
  }
}
