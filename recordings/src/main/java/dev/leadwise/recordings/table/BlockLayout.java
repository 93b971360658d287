package dev.leadwise.recordings.table;

import dev.leadwise.recordings.recording.Channel;
import dev.leadwise.recordings.recording.InputException;
import dev.leadwise.recordings.recording.Limits;
import dev.leadwise.recordings.recording.Recording;
import dev.leadwise.recordings.recording.Text;
import dev.leadwise.recordings.roles.ChannelLabels;
import dev.leadwise.recordings.roles.Roles;
import dev.leadwise.recordings.roles.Units;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Where the blocks of a LabChart export lie in one recording. A channel has the unit of its first
 * block and the rate of its fastest.
 */
final class BlockLayout {
  /**
   * The gap put between blocks whose distance is unknown: a whole segment, so that no segment has
   * beats of both.
   */
  private static final double UNKNOWN_PAUSE_SECONDS = 10;

  /**
   * @param number its place among the file's blocks, from 0
   * @param targets for each of its channels, the position among the recording's
   */
  record Block(int number, double startSeconds, List<Integer> targets) {}

  private final List<Block> blocks = new ArrayList<>();
  private final List<Channel> channels = new ArrayList<>();
  private final @Nullable ZoneId zone;
  private @Nullable LocalDateTime start;
  private @Nullable LocalDateTime previousStart;
  private double previousStartSeconds;
  private double endSeconds;
  private int unplaced;
  private boolean mixedRates;
  private boolean tooSlow;

  BlockLayout(@Nullable ZoneId zone) {
    this.zone = zone;
  }

  void add(int number, Recording block) throws InputException {
    if (blocks.isEmpty()) {
      start = block.start();
    }
    double startSeconds = blocks.isEmpty() ? 0 : startOf(block);
    List<Integer> targets = new ArrayList<>();
    block.channels().forEach(channel -> targets.add(place(channel)));
    Limits.checkChannels(channels.size());
    blocks.add(new Block(number, startSeconds, targets));
    previousStart = block.start();
    previousStartSeconds = startSeconds;
    endSeconds = startSeconds + block.expectedSeconds();
  }

  private double startOf(Recording block) throws InputException {
    LocalDateTime own = block.start();
    if (own != null && previousStart != null) {
      ZoneId clock = zone == null ? ZoneOffset.UTC : zone;
      double stated =
          previousStartSeconds
              + (double) ChronoUnit.MICROS.between(previousStart.atZone(clock), own.atZone(clock))
                  / 1e6;
      // Half a sample allows for the rounding of the two starts.
      if (stated > endSeconds - 0.5 / block.channels().get(0).rateHz()) {
        Limits.checkGap(stated - endSeconds);
        return stated;
      }
    }
    unplaced++;
    return endSeconds + UNKNOWN_PAUSE_SECONDS;
  }

  /** A title whose unit cannot be converted into its earlier one becomes another channel. */
  private int place(Channel channel) {
    for (int c = 0; c < channels.size(); c++) {
      Channel known = channels.get(c);
      if (known.label().equals(channel.label())
          && !Double.isNaN(Units.ratio(channel.unit(), known.unit()))) {
        mixedRates |= known.rateHz() != channel.rateHz();
        tooSlow |= isTooSlow(channel, known) || isTooSlow(known, channel);
        channels.set(
            c,
            new Channel(known.label(), known.unit(), Math.max(known.rateHz(), channel.rateHz())));
        return c;
      }
    }
    channels.add(channel);
    return channels.size() - 1;
  }

  /**
   * Whether resampling would pass off a lead that is too slow to show a QRS complex as a fast one.
   */
  static boolean isTooSlow(Channel inBlock, Channel whole) {
    return inBlock.rateHz() < Roles.LEAST_ECG_RATE_HZ
        && whole.rateHz() >= Roles.LEAST_ECG_RATE_HZ
        && ChannelLabels.mayBeEcg(inBlock.label());
  }

  List<Block> blocks() {
    return blocks;
  }

  List<Channel> channels() {
    return channels;
  }

  @Nullable LocalDateTime start() {
    return start;
  }

  double seconds() {
    return endSeconds;
  }

  void report(int blocksInFile, Consumer<String> warn) {
    warn.accept(
        "The file has %s. Each is read with its own start, unit and rate, and the time between them counts as missing.%s"
            .formatted(
                Text.count(blocksInFile, "block"),
                mixedRates ? " Slower blocks are resampled to the fastest rate." : ""));
    if (tooSlow) {
      warn.accept("An ECG counts as missing in the blocks that are sampled at less than 100 Hz.");
    }
    if (unplaced > 0) {
      warn.accept(
          "The start of %s is not stated, or lies before the end of the one before. Each follows after a gap of %s s, so later times are not the true ones."
              .formatted(Text.count(unplaced, "block"), Text.number(UNKNOWN_PAUSE_SECONDS, 0)));
    }
  }
}
