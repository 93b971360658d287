package dev.leadwise.reports.results;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.leadwise.features.causes.Cause;
import dev.leadwise.inference.Reason;
import dev.leadwise.inference.internal.candidates.ChannelVerdict;
import dev.leadwise.inference.internal.selection.SelectedBy;
import dev.leadwise.inference.internal.verdicts.Verdict;
import dev.leadwise.recordings.recording.Text;
import java.math.BigDecimal;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A verdict as the tables and every reply in JSON give it, rounded alike. Null is no value.
 *
 * @param intervalS for each beat, the time since the one before
 * @param pBeat for each beat, the probability that it is a true one
 * @param samples the selected channel at 256 Hz, where it was asked for
 */
public record SegmentRow(
    BigDecimal startS,
    BigDecimal endS,
    boolean usable,
    @Nullable String reason,
    @Nullable String channel,
    BigDecimal pClean,
    @Nullable BigDecimal heartRateBpm,
    @Nullable BigDecimal accPowerG2,
    @Nullable String startTime,
    @Nullable BigDecimal snrDb,
    String grade,
    @Nullable String cause,
    @Nullable String selectedBy,
    List<ChannelRow> channels,
    List<BigDecimal> beatsS,
    List<@Nullable BigDecimal> intervalS,
    List<@Nullable BigDecimal> pBeat,
    @JsonInclude(JsonInclude.Include.NON_NULL) float @Nullable [] samples) {

  /** A candidate's own verdict, before the motion gate. */
  public record ChannelRow(
      String channel,
      boolean usable,
      @Nullable String reason,
      BigDecimal pClean,
      @Nullable BigDecimal heartRateBpm,
      @Nullable BigDecimal snrDb,
      String grade,
      int hiddenBeats) {}

  /** {@code start} is the recording's, where it has a clock. */
  public static SegmentRow of(Verdict verdict, @Nullable LocalDateTime start, boolean withSamples) {
    List<ChannelRow> channels = new ArrayList<>();
    for (ChannelVerdict channel : verdict.channels()) {
      channels.add(
          new ChannelRow(
              channel.label(),
              channel.usable(),
              text(channel.reason()),
              probability(channel),
              optional(channel.heartRateBpm(), 2),
              optional(channel.snrDb(), 1),
              channel.grade().text(),
              channel.hiddenBeats()));
    }
    List<BigDecimal> beats = new ArrayList<>();
    for (double beat : verdict.beatSeconds()) {
      // Rounding must not carry a beat into the next segment.
      beats.add(Text.decimal(Math.min(beat, verdict.endSeconds() - 1e-4), 4));
    }
    Cause cause = verdict.cause();
    return new SegmentRow(
        Text.decimal(verdict.startSeconds(), 3),
        Text.decimal(verdict.endSeconds(), 3),
        verdict.usable(),
        text(verdict.reason()),
        verdict.usable() ? verdict.channel() : null,
        probability(verdict.best()),
        optional(verdict.heartRateBpm(), 2),
        optional(verdict.accPowerG2(), 6),
        start == null ? null : clock(start, verdict.startSeconds()),
        optional(verdict.best().snrDb(), 1),
        verdict.grade().text(),
        cause == null ? null : Cause.text(cause),
        verdict.selectedBy() == null ? null : SelectedBy.text(verdict.selectedBy()),
        channels,
        beats,
        optional(verdict.intervalSeconds()),
        optional(verdict.listed().pBeats()),
        withSamples ? verdict.recordedSamples() : null);
  }

  private static @Nullable String text(@Nullable Reason reason) {
    return reason == null ? null : reason.text();
  }

  private static BigDecimal probability(ChannelVerdict channel) {
    return Text.decimal(channel.pClean(), 7);
  }

  private static @Nullable BigDecimal optional(double value, int decimals) {
    return Double.isFinite(value) ? Text.decimal(value, decimals) : null;
  }

  private static List<@Nullable BigDecimal> optional(double[] values) {
    List<@Nullable BigDecimal> rounded = new ArrayList<>();
    for (double value : values) {
      rounded.add(optional(value, 4));
    }
    return rounded;
  }

  static String clock(LocalDateTime start, double seconds) {
    return start
        .plus(Math.round(seconds * 1000), ChronoUnit.MILLIS)
        .format(DateTimeFormatter.ISO_LOCAL_DATE_TIME);
  }
}
