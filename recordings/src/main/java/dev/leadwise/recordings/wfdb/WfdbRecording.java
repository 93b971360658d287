package dev.leadwise.recordings.wfdb;

import dev.leadwise.features.signal.Samples;
import dev.leadwise.recordings.messages.Message;
import dev.leadwise.recordings.messages.Warnings;
import dev.leadwise.recordings.recording.Channel;
import dev.leadwise.recordings.recording.InputException;
import dev.leadwise.recordings.recording.Limits;
import dev.leadwise.recordings.recording.Recording;
import dev.leadwise.recordings.recording.SampleSink;
import dev.leadwise.recordings.roles.Units;
import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Streams a WFDB record. Where a segment lacks a signal, or is a gap, the samples are missing. */
public final class WfdbRecording implements Recording {
  private static final int GAP_BLOCK_FRAMES = 4096;

  /** A stretch of the record; a gap has no header. */
  private record Part(@Nullable WfdbHeader header, long frames) {}

  private final Set<String> warnings = new LinkedHashSet<>();
  private final Set<Path> files = new LinkedHashSet<>();
  private final Deque<Part> parts = new ArrayDeque<>();
  private final WfdbHeader header;
  private final List<WfdbSignal> layout;
  private final boolean matchedByLabel;
  private final List<Channel> channels;
  private final long frames;
  private @Nullable SegmentReader reader;
  private int[] channelOfSignal = {};
  private double[] scaleOfSignal = {};
  private long framesLeft;

  public WfdbRecording(Path path) throws IOException {
    header = WfdbHeader.read(path, warnings::add);
    files.add(path);
    matchedByLabel = !header.segments().isEmpty() && header.segments().get(0).frames() == 0;
    List<WfdbSignal> first = header.signals();
    if (header.segments().isEmpty()) {
      addPart(header, header.frames());
    }
    for (WfdbHeader.Segment segment : header.segments()) {
      if (segment.isGap()) {
        Limits.checkGap(segment.frames() / header.frameRateHz());
        parts.add(new Part(null, segment.frames()));
        continue;
      }
      WfdbHeader part = WfdbHeader.read(header.resolve(segment.name() + ".hea"), warnings::add);
      if (part.signals().isEmpty()
          || Math.abs(part.frameRateHz() / header.frameRateHz() - 1) > 1e-6) {
        throw new InputException(
            "The segment %s does not fit the record: it has another rate, or segments of its own.",
            segment.name());
      }
      first = first.isEmpty() ? part.signals() : first;
      files.add(part.path());
      if (segment.frames() > 0) {
        addPart(part, segment.frames());
      }
    }
    layout = first;
    Limits.checkChannels(layout.size());
    channels =
        Channel.withUniqueLabels(
            layout.stream()
                .map(
                    s ->
                        new Channel(
                            s.label(), s.unit(), header.frameRateHz() * s.samplesPerFrame()))
                .toList(),
            warnings::add);
    for (Channel channel : channels) {
      Limits.checkRate(channel.rateHz());
    }
    frames = parts.stream().mapToLong(Part::frames).sum();
  }

  /** The signal files and the segments' headers that a header names. */
  public static List<String> namedFiles(Path path) throws IOException {
    WfdbHeader header = WfdbHeader.read(path, warning -> {});
    return Stream.concat(
            header.signals().stream().map(WfdbSignal::file),
            header.segments().stream().map(s -> s.name() + ".hea"))
        .toList();
  }

  private void addPart(WfdbHeader part, long statedFrames) throws IOException {
    try (SegmentReader trial = new SegmentReader(part, statedFrames)) {
      parts.add(new Part(part, trial.frames()));
    }
    for (String name : SegmentReader.byFile(part.signals()).keySet()) {
      files.add(part.resolve(name));
    }
  }

  @Override
  public boolean readNext(SampleSink sink) throws IOException {
    while (framesLeft == 0) {
      close();
      if (parts.isEmpty()) {
        return false;
      }
      begin(parts.remove());
    }
    long count =
        reader == null
            ? Math.min(framesLeft, GAP_BLOCK_FRAMES)
            : reader.readNext(
                (s, samples, n) -> {
                  if (channelOfSignal[s] >= 0) {
                    sink.accept(channelOfSignal[s], Samples.scaled(samples, scaleOfSignal[s]), n);
                  }
                });
    for (int c = 0; c < layout.size(); c++) {
      if (!isFed(c)) {
        sink.acceptMissing(c, count * layout.get(c).samplesPerFrame());
      }
    }
    framesLeft -= count;
    return true;
  }

  private boolean isFed(int channel) {
    return Arrays.stream(channelOfSignal).anyMatch(c -> c == channel);
  }

  private void begin(Part part) throws IOException {
    framesLeft = part.frames;
    List<WfdbSignal> signals = part.header == null ? List.of() : part.header.signals();
    channelOfSignal = new int[signals.size()];
    scaleOfSignal = new double[signals.size()];
    Arrays.fill(channelOfSignal, -1);
    for (int s : SegmentReader.byFile(signals).values().stream().flatMap(List::stream).toList()) {
      WfdbSignal signal = signals.get(s);
      int channel =
          IntStream.range(0, layout.size())
              .filter(
                  c ->
                      matchedByLabel
                          ? layout.get(c).label().equals(signal.label()) && !isFed(c)
                          : c == s)
              .findFirst()
              .orElse(-1);
      if (channel >= 0) {
        if (layout.get(channel).samplesPerFrame() != signal.samplesPerFrame()) {
          throw new InputException("%s changes its rate between segments.", signal.label());
        }
        double scale =
            Units.microvolts(signal.unit()) / Units.microvolts(layout.get(channel).unit());
        scaleOfSignal[s] = Double.isNaN(scale) ? 1 : scale;
        channelOfSignal[s] = channel;
      }
    }
    reader = part.header == null ? null : new SegmentReader(part.header, part.frames);
  }

  @Override
  public List<Channel> channels() {
    return channels;
  }

  @Override
  public @Nullable LocalDateTime start() {
    return header.start();
  }

  @Override
  public List<Path> files() {
    return List.copyOf(files);
  }

  @Override
  public List<Message> warnings() {
    return Warnings.plain(warnings);
  }

  @Override
  public double expectedSeconds() {
    return frames / header.frameRateHz();
  }

  @Override
  public void close() throws IOException {
    if (reader != null) {
      reader.close();
      reader = null;
    }
  }
}
