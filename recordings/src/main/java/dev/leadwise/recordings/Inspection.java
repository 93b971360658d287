package dev.leadwise.recordings;

import dev.leadwise.recordings.messages.Message;
import dev.leadwise.recordings.messages.SettingSpelling;
import dev.leadwise.recordings.recording.Channel;
import dev.leadwise.recordings.recording.Recording;
import dev.leadwise.recordings.roles.Role;
import dev.leadwise.recordings.roles.Roles;
import java.io.IOException;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What was understood of a file.
 *
 * @param channels in file order and the file's units
 * @param gaps the first stretches in which the first ECG lead, or else the first channel, is
 *     missing
 */
public record Inspection(
    List<Measured> channels,
    List<String> warnings,
    @Nullable String startTime,
    double durationS,
    long gapCount,
    List<Gap> gaps) {
  private static final int MOST_GAPS = 100;

  /** The last three are null where every sample is missing. */
  public record Measured(
      String label,
      String role,
      double rateHz,
      String unit,
      long samples,
      long missing,
      @Nullable Double min,
      @Nullable Double max,
      @Nullable Double mean) {}

  public record Gap(double startS, double endS) {}

  /** Reads the recording to its end. */
  public static Inspection of(
      Recording recording, Roles roles, List<Message> moreWarnings, SettingSpelling spelling)
      throws IOException {
    List<Channel> channels = recording.channels();
    List<Tally> tallies = channels.stream().map(channel -> new Tally(channel.rateHz())).toList();
    for (boolean more = true; more; ) {
      more =
          recording.readNext((channel, samples, count) -> tallies.get(channel).add(samples, count));
    }
    List<Measured> measured =
        IntStream.range(0, channels.size())
            .mapToObj(c -> tallies.get(c).measured(channels.get(c), roles.byChannel().get(c)))
            .toList();
    Tally lead = tallies.get(Math.max(0, roles.byChannel().indexOf(Role.ECG)));
    lead.endGap();
    LocalDateTime start = recording.start();
    return new Inspection(
        measured,
        Stream.concat(recording.warnings().stream(), moreWarnings.stream())
            .map(warning -> warning.text(spelling))
            .toList(),
        start == null ? null : start.format(DateTimeFormatter.ISO_LOCAL_DATE_TIME),
        lead.seconds(lead.samples),
        lead.gapCount,
        lead.gaps);
  }

  private static final class Tally {
    private final double rateHz;
    private final DoubleSummaryStatistics values = new DoubleSummaryStatistics();
    private final List<Gap> gaps = new ArrayList<>();
    private long samples;
    private long gapSamples;
    private long gapCount;

    Tally(double rateHz) {
      this.rateHz = rateHz;
    }

    void add(double[] chunk, int count) {
      for (int i = 0; i < count; i++, samples++) {
        if (Double.isFinite(chunk[i])) {
          endGap();
          values.accept(chunk[i]);
        } else {
          gapSamples++;
        }
      }
    }

    void endGap() {
      if (gapSamples > 0 && gapCount++ < MOST_GAPS) {
        gaps.add(new Gap(seconds(samples - gapSamples), seconds(samples)));
      }
      gapSamples = 0;
    }

    double seconds(long sample) {
      return Math.rint(1000 * (double) sample / rateHz) / 1000;
    }

    Measured measured(Channel channel, Role role) {
      boolean any = values.getCount() > 0;
      return new Measured(
          channel.label(),
          role.name().toLowerCase(Locale.ROOT),
          rateHz,
          channel.unit(),
          samples,
          samples - values.getCount(),
          any ? values.getMin() : null,
          any ? values.getMax() : null,
          any ? values.getAverage() : null);
    }
  }
}
