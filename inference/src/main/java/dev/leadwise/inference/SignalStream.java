package dev.leadwise.inference;

import static java.util.Objects.requireNonNull;

import dev.leadwise.inference.internal.pipeline.Feed;
import dev.leadwise.inference.internal.pipeline.Pipeline;
import dev.leadwise.inference.internal.pipeline.RawSegment;
import dev.leadwise.recordings.recording.Channel;
import dev.leadwise.recordings.recording.InputException;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * Takes a device's samples as they come. All channels start together, and each goes on at its own
 * rate, in chunks of any size.
 *
 * <p>A segment's verdict is given, on the caller's thread, by the call that brings every channel in
 * use to 7 s past its end. A channel that is ahead waits in memory, so mark a {@link #gap} in one
 * that has stopped. Not thread-safe.
 */
public final class SignalStream implements AutoCloseable {
  private final List<String> labels;
  private final List<String> warnings;
  private final Feed feed;
  private final Consumer<Segment> receiver;
  private boolean closed;

  SignalStream(List<Channel> channels, Pipeline pipeline, Consumer<Segment> receiver) {
    labels = channels.stream().map(Channel::label).toList();
    warnings = List.copyOf(pipeline.layout().warnings());
    feed = new Feed(pipeline, 0);
    this.receiver = receiver;
  }

  /**
   * {@return what was assumed about the channels, and what their signal has shown so far, in
   * sentences for a person}
   */
  public List<String> warnings() {
    return Stream.concat(warnings.stream(), feed.warnings().stream()).toList();
  }

  /**
   * Adds a channel's next samples.
   *
   * @param label one of those that the stream was opened with
   * @param samples NaN where one is missing; the caller may use the array again
   */
  public void push(String label, double... samples) {
    add(label, 0, samples.clone());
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
    add(label, count, new double[0]);
  }

  private void add(String label, long skipped, double[] samples) {
    int channel = labels.indexOf(label);
    if (closed) {
      throw new IllegalStateException("The stream is closed.");
    }
    if (channel < 0) {
      throw new IllegalArgumentException(
          "There is no channel \"%s\". The stream has %s."
              .formatted(label, String.join(", ", labels)));
    }
    try {
      feed.push(channel, feed.position(channel) + skipped, samples);
    } catch (InputException e) {
      throw new IllegalArgumentException(e.getMessage(), e);
    }
    deliver();
  }

  private void deliver() {
    for (RawSegment segment = feed.poll(); segment != null; segment = feed.poll()) {
      receiver.accept(new Segment(requireNonNull(feed.judge(segment))));
    }
  }

  /** Gives the verdicts that are left. The recording ends with its longest ECG lead. */
  @Override
  public void close() {
    closed = true;
    feed.finish();
    deliver();
  }
}
