package dev.leadwise.app.service;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import dev.leadwise.features.signal.Window;
import dev.leadwise.recordings.recording.Channel;
import dev.leadwise.recordings.recording.Text;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads what clients send. Samples go straight into arrays, and no error quotes one. */
final class Messages {
  static final int MOST_DEPTH = 8;
  static final int MOST_CHARACTERS = 1000;
  static final int BINARY_HEADER_BYTES = 16;

  /** Jitter can stamp a first chunk a little before the stream's start. */
  private static final double EARLIEST_SECONDS = -1;

  private static final double LATEST_SECONDS = 0x1p32;

  private static final JsonFactory JSON =
      JsonFactory.builder()
          .enable(
              StreamReadFeature.USE_FAST_DOUBLE_PARSER,
              StreamReadFeature.STRICT_DUPLICATE_DETECTION)
          .streamReadConstraints(
              StreamReadConstraints.builder()
                  .maxNestingDepth(MOST_DEPTH)
                  .maxStringLength(MOST_CHARACTERS)
                  .maxNameLength(MOST_CHARACTERS)
                  .maxNumberLength(MOST_CHARACTERS)
                  .build())
          .build();

  /** Channels with their samples, or a stream's first message, which has none. */
  record Declared(
      List<Channel> channels,
      List<double[]> samples,
      String name,
      long firstSegment,
      @Nullable LocalDateTime start) {}

  /** {@code position} is the number of the first sample, counted from the stream's start. */
  record Chunk(int channel, long position, double[] samples) {}

  /** {@code seconds} is the time of the first sample on the sender's clock. */
  record TimedChunk(int channel, double seconds, double[] samples) {}

  /** A later message of a stream. */
  record Chunks(List<Chunk> chunks, List<TimedChunk> timed, boolean end) {}

  private Messages() {}

  static Declared signals(InputStream in) throws IOException {
    try (JsonParser json = JSON.createParser(in)) {
      return declared(json, true);
    }
  }

  static Declared declaration(String text) throws IOException {
    try (JsonParser json = JSON.createParser(text)) {
      return declared(json, false);
    }
  }

  private static Declared declared(JsonParser json, boolean withSamples) throws IOException {
    List<Channel> channels = new ArrayList<>();
    List<double[]> samples = new ArrayList<>();
    String name = "";
    long resumeSeconds = 0;
    LocalDateTime start = null;
    expect(json.nextToken() == JsonToken.START_OBJECT, "Send a JSON object with \"channels\".");
    for (String key; (key = json.nextFieldName()) != null; ) {
      json.nextToken();
      if (key.equals("channels")) {
        expect(json.isExpectedStartArrayToken(), "\"channels\" must be a list.");
        while (json.nextToken() != JsonToken.END_ARRAY) {
          channel(json, withSamples, channels, samples);
        }
      } else if (key.equals("name")) {
        name = text(json, key);
      } else if (key.equals("resume_from_s") && !withSamples) {
        resumeSeconds = whole(json, key, 1L << 32);
        expect(
            resumeSeconds % Window.SEGMENT_SECONDS == 0,
            "\"resume_from_s\" must be a multiple of 10.");
      } else if (key.equals("start_time") && !withSamples) {
        start = json.currentToken() == JsonToken.VALUE_NULL ? null : startTime(text(json, key));
      } else {
        throw unknown(
            key,
            withSamples
                ? "channels and name. Options go in the URL"
                : "channels, name, start_time and resume_from_s. Options go in the URL, and chunks come later");
      }
    }
    expectEnd(json);
    expect(!channels.isEmpty(), "\"channels\" must list one or more.");
    return new Declared(
        Channel.checked(channels), samples, name, resumeSeconds / Window.SEGMENT_SECONDS, start);
  }

  /** As in a table, the clock is kept as it is written, without its offset from UTC. */
  private static LocalDateTime startTime(String text) {
    String otherwise =
        "\"start_time\" must be an ISO 8601 date and time, such as 2025-06-15T22:30:00.";
    expect(text.matches("\\d{4}-.*"), otherwise);
    try {
      // ISO 8601 also allows an offset with no colon, as strftime writes it.
      String extended = text.replaceFirst(" ", "T").replaceFirst("([+-]\\d\\d)(\\d\\d)$", "$1:$2");
      return LocalDateTime.parse(extended, DateTimeFormatter.ISO_DATE_TIME);
    } catch (DateTimeParseException e) {
      throw Problem.badRequest(otherwise);
    }
  }

  private static void channel(
      JsonParser json, boolean withSamples, List<Channel> channels, List<double[]> all)
      throws IOException {
    if (channels.size() == ServiceLimits.CHANNELS) {
      throw Problem.tooLarge(
          "There are over %d channels, which is the limit.".formatted(ServiceLimits.CHANNELS));
    }
    expect(json.isExpectedStartObjectToken(), "Each channel must be an object.");
    String label = "";
    String unit = "";
    double rateHz = Double.NaN;
    double[] samples = withSamples ? null : new double[0];
    String keys = withSamples ? "label, rate_hz, unit and samples" : "label, rate_hz and unit";
    for (String key; (key = json.nextFieldName()) != null; ) {
      JsonToken value = json.nextToken();
      if (key.equals("label")) {
        label = text(json, key);
      } else if (key.equals("unit")) {
        unit = value == JsonToken.VALUE_NULL ? "" : text(json, key);
      } else if (key.equals("rate_hz")) {
        rateHz = value.isNumeric() ? json.getDoubleValue() : Double.NaN;
      } else if (key.equals("samples") && withSamples) {
        samples = samples(json);
      } else {
        throw unknown(key, keys);
      }
    }
    String which = "Channel " + (channels.size() + 1);
    expect(!label.isBlank(), which + " has no \"label\".");
    expect(
        rateHz >= 1 && rateHz <= ServiceLimits.RATE_HZ,
        which + " needs a \"rate_hz\" from 1 to " + (int) ServiceLimits.RATE_HZ + ".");
    expect(samples != null, which + " has no \"samples\".");
    channels.add(new Channel(label, unit, rateHz));
    all.add(requireNonNull(samples));
  }

  /** One chunk, a list of them, or the end. */
  static Chunks chunks(String text, List<String> labels) throws IOException {
    List<Chunk> chunks = new ArrayList<>();
    List<TimedChunk> timed = new ArrayList<>();
    boolean end = false;
    try (JsonParser json = JSON.createParser(text)) {
      if (json.nextToken() == JsonToken.START_ARRAY) {
        while (json.nextToken() != JsonToken.END_ARRAY) {
          end |= chunk(json, labels, chunks, timed);
        }
      } else {
        end = chunk(json, labels, chunks, timed);
      }
      expectEnd(json);
    }
    return new Chunks(chunks, timed, end);
  }

  /** Returns whether it says that the stream ends. */
  private static boolean chunk(
      JsonParser json, List<String> labels, List<Chunk> chunks, List<TimedChunk> timed)
      throws IOException {
    expect(json.isExpectedStartObjectToken(), "A chunk must be an object.");
    int channel = -1;
    long position = -1;
    double seconds = Double.NaN;
    double[] samples = null;
    boolean end = false;
    for (String key; (key = json.nextFieldName()) != null; ) {
      JsonToken value = json.nextToken();
      switch (key) {
        case "channel" -> {
          channel =
              value.isNumeric()
                  ? (int) whole(json, key, labels.size() - 1L)
                  : labels.indexOf(text(json, key));
          expect(
              channel >= 0,
              "A chunk's channel was not declared. The stream has "
                  + String.join(", ", labels)
                  + ".");
        }
        case "position" -> position = whole(json, key, 1L << 52);
        case "time_s" -> {
          seconds = value.isNumeric() ? json.getDoubleValue() : Double.NaN;
          expect(
              seconds >= EARLIEST_SECONDS && seconds <= LATEST_SECONDS,
              "\"time_s\" must be a number of seconds from the stream's start.");
        }
        case "samples" -> samples = samples(json);
        case "end" -> {
          expect(value.isBoolean(), "\"end\" must be true or false.");
          end = json.getBooleanValue();
        }
        default -> throw unknown(key, "channel, position or time_s, and samples; or end");
      }
    }
    if (!end || samples != null) {
      boolean hasTime = !Double.isNaN(seconds);
      expect(
          channel >= 0 && (position >= 0) != hasTime && samples != null,
          "A chunk needs \"channel\", \"samples\", and either \"position\" or \"time_s\".");
      if (hasTime) {
        timed.add(new TimedChunk(channel, seconds, requireNonNull(samples)));
      } else {
        chunks.add(new Chunk(channel, position, requireNonNull(samples)));
      }
    }
    return end;
  }

  /**
   * Each chunk is its channel and count as int32, its position as int64, and float32s, all
   * little-endian.
   */
  static Chunks chunks(ByteBuffer message, int channels) {
    ByteBuffer bytes = message.slice().order(ByteOrder.LITTLE_ENDIAN);
    List<Chunk> chunks = new ArrayList<>();
    while (bytes.hasRemaining()) {
      expect(
          bytes.remaining() >= BINARY_HEADER_BYTES,
          "A binary chunk ends within its header of 16 bytes.");
      int channel = bytes.getInt();
      int count = bytes.getInt();
      long position = bytes.getLong();
      expect(
          channel >= 0 && channel < channels,
          "A binary chunk's channel was not declared. They count from 0, in little-endian order.");
      expect(
          count >= 0 && count <= bytes.remaining() / Float.BYTES,
          "A binary chunk has fewer samples than it counts.");
      expect(position >= 0 && position <= 1L << 52, "A binary chunk's position is out of range.");
      double[] samples = new double[count];
      for (int i = 0; i < count; i++) {
        samples[i] = bytes.getFloat();
      }
      chunks.add(new Chunk(channel, position, samples));
    }
    return new Chunks(chunks, List.of(), false);
  }

  private static double[] samples(JsonParser json) throws IOException {
    expect(json.isExpectedStartArrayToken(), "\"samples\" must be a list.");
    double[] samples = new double[256];
    int count = 0;
    for (JsonToken token; (token = json.nextToken()) != JsonToken.END_ARRAY; ) {
      if (token != JsonToken.VALUE_NULL && !token.isNumeric()) {
        throw Problem.badRequest(
            "Sample %d of a list is neither a number nor null.".formatted(count));
      }
      samples = count < samples.length ? samples : Arrays.copyOf(samples, count + count / 2);
      samples[count++] = token.isNumeric() ? json.getDoubleValue() : Double.NaN;
    }
    return Arrays.copyOf(samples, count);
  }

  private static String text(JsonParser json, String key) throws IOException {
    expect(json.currentToken() == JsonToken.VALUE_STRING, "\"" + key + "\" must be a text.");
    return Text.printable(json.getText());
  }

  private static long whole(JsonParser json, String key, long most) throws IOException {
    double value = json.currentToken().isNumeric() ? json.getDoubleValue() : Double.NaN;
    if (!(value >= 0 && value <= (double) most && value == Math.rint(value))) {
      throw Problem.badRequest("\"%s\" must be a whole number from 0 to %s.".formatted(key, most));
    }
    return (long) value;
  }

  private static void expectEnd(JsonParser json) throws IOException {
    expect(json.nextToken() == null, "Something follows the JSON's end.");
  }

  private static void expect(boolean holds, String otherwise) {
    if (!holds) {
      throw Problem.badRequest(otherwise);
    }
  }

  private static Problem unknown(String key, String known) {
    return Problem.badRequest(
        "There is no key \"%s\". The keys there are %s.".formatted(Text.excerpt(key), known));
  }
}
