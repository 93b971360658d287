package dev.leadwise.inference;

import static java.util.Objects.requireNonNull;

import dev.leadwise.inference.internal.pipeline.Pipeline;
import dev.leadwise.inference.internal.pipeline.Settings;
import dev.leadwise.inference.internal.status.StatusFeed;
import dev.leadwise.inference.internal.streams.ChannelDrift;
import dev.leadwise.inference.internal.streams.Feed;
import dev.leadwise.inference.internal.windows.RawSegment;
import dev.leadwise.recordings.recording.Channel;
import dev.leadwise.recordings.recording.InputException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Takes a device's samples as they come. All channels start together, and each goes on at its own
 * rate, in chunks of any size.
 *
 * <p>A segment's verdict is given, on the caller's thread, by the call that brings every channel in
 * use to 7 s past its end. A channel that stops counts as missing, with a warning, once another has
 * gone on for {@link Analyzer#withMaxLag the maximum lag}. So does one that goes on, but falls ten
 * times as far behind. Say what a channel lost by {@link #gap} or {@link #pushAt}. Not thread-safe.
 */
public final class SignalStream implements AutoCloseable {
  private static final long LARGEST_POSITION = 1L << 52;
  private static final int LAGS_WHILE_GOING_ON = 10;

  private final List<Channel> channels;
  private final List<String> labels;
  private final List<String> warnings;
  private final double maxLagSeconds;
  private final Feed feed;
  private final ChannelDrift drift;
  private final @Nullable StatusFeed statuses;
  private final Consumer<Segment> receiver;
  private final Consumer<Status> statusReceiver;

  /** For each channel, how far the foremost had come when it last went on. */
  private final double[] heardAtSeconds;

  private boolean closed;

  SignalStream(
      List<Channel> channels,
      Settings settings,
      double maxLagSeconds,
      Consumer<Segment> receiver,
      @Nullable Consumer<Status> statusReceiver)
      throws InputException {
    this.channels = channels;
    this.maxLagSeconds = maxLagSeconds;
    this.receiver = receiver;
    this.statusReceiver = statusReceiver == null ? status -> {} : statusReceiver;
    heardAtSeconds = new double[channels.size()];
    labels = channels.stream().map(Channel::label).toList();
    feed = new Feed(new Pipeline(channels, settings), 0);
    warnings = new ArrayList<>(JavaSpelling.texts(feed.layout().warnings()));
    drift = new ChannelDrift(feed);
    statuses = statusReceiver == null ? null : new StatusFeed(feed, settings.model());
  }

  /**
   * {@return what was assumed about the channels, and what their signal has shown so far, in
   * sentences for a person}
   */
  public List<String> warnings() {
    return Stream.of(
            warnings.stream(),
            drift.warning().stream(),
            JavaSpelling.texts(feed.warnings()).stream())
        .flatMap(part -> part)
        .toList();
  }

  /**
   * Adds a channel's next samples.
   *
   * @param label one of those that the stream was opened with
   * @param samples NaN where one is missing; the caller may use the array again
   */
  public void push(String label, double... samples) {
    int channel = channel(label);
    add(channel, feed.received(channel), samples.clone());
  }

  /**
   * Adds samples by their position, for packets that may be lost, late or repeated. What is skipped
   * is a gap. A late packet fills its gap for every verdict that is still to come, and what comes
   * again is ignored.
   *
   * @param label one of those that the stream was opened with
   * @param position the number of the first sample, counted from 0 at the stream's start
   * @param samples NaN where one is missing; the caller may use the array again
   */
  public void pushAt(String label, long position, double... samples) {
    if (position < 0 || position > LARGEST_POSITION) {
      throw new IllegalArgumentException("A chunk cannot be at position " + position + ".");
    }
    add(channel(label), position, samples.clone());
  }

  /**
   * Says that a channel's next samples were lost. Later ones keep their place in time.
   *
   * @param label one of those that the stream was opened with
   * @param count how many, up to seven days' worth
   */
  public void gap(String label, long count) {
    if (count < 0 || count > Long.MAX_VALUE / 2) {
      throw new IllegalArgumentException("A gap cannot have " + count + " samples.");
    }
    int channel = channel(label);
    add(channel, feed.received(channel) + count, new double[0]);
  }

  private int channel(String label) {
    int channel = labels.indexOf(requireNonNull(label, "label"));
    if (closed) {
      throw new IllegalStateException("The stream is closed.");
    }
    if (channel < 0) {
      throw new IllegalArgumentException(
          "There is no channel \"%s\". The stream has %s."
              .formatted(label, String.join(", ", labels)));
    }
    return channel;
  }

  private void add(int channel, long position, double[] samples) {
    double rateHz = channels.get(channel).rateHz();
    double before = (double) feed.received(channel) / rateHz;
    try {
      feed.push(channel, position, samples);
    } catch (InputException e) {
      throw JavaSpelling.badArgument(e);
    }
    double after = (double) feed.received(channel) / rateHz;
    if (after > before) {
      heardAtSeconds[channel] = feed.foremostSeconds();
    }
    // A caller that pushes long chunks, one channel after another, has not let the others stop.
    giveUpOnLaggards(after - before > maxLagSeconds ? before : after);
    drift.observe();
    deliver();
  }

  /** A caller may push channels unevenly, so one that still goes on may be further behind. */
  private void giveUpOnLaggards(double nowSeconds) {
    warnings.addAll(
        feed.giveUpOn(
            maxLagSeconds,
            nowSeconds,
            c -> nowSeconds - heardAtSeconds[c] > maxLagSeconds || feed.isGivenUpOn(c)));
    warnings.addAll(feed.giveUpOn(LAGS_WHILE_GOING_ON * maxLagSeconds, nowSeconds));
  }

  private void deliver() {
    for (RawSegment segment = next(); segment != null; segment = next()) {
      receiver.accept(new Segment(requireNonNull(feed.judge(segment))));
    }
  }

  /** Gives the statuses that come before it. */
  private @Nullable RawSegment next() {
    if (statuses != null) {
      statuses.drain(statusReceiver);
    }
    return feed.poll();
  }

  /** Gives the verdicts that are left. The recording ends with its longest ECG lead. */
  @Override
  public void close() {
    closed = true;
    feed.finish();
    deliver();
  }
}
