package dev.leadwise.formats;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import dev.leadwise.recordings.recording.InputException;
import dev.leadwise.recordings.text.RowSource;
import dev.leadwise.recordings.text.Rows;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.regex.Pattern;

/**
 * The {@code _ecg_stream.json} and {@code _acc_stream.json} of Movesense's Showcase app: a list of
 * packets, each with one timestamp in milliseconds.
 */
final class MovesenseJson {
  private static final String FORMAT = "Movesense JSON";

  private static final Pattern START = Pattern.compile("\\{\"data\":\\[\\{\"(ecg|acc)\":\\{");

  private MovesenseJson() {}

  static boolean isStream(Path path) throws IOException {
    try (InputStream in = Files.newInputStream(path)) {
      return path.toString().endsWith("_stream.json")
          || START
              .matcher(new String(in.readNBytes(256), UTF_8).replaceAll("\\s|\uFEFF", ""))
              .lookingAt();
    }
  }

  static RowSource rows(Path path) {
    return () -> LibraryRows.guarded(FORMAT, () -> read(path));
  }

  private static Rows read(Path path) throws IOException {
    JsonParser parser = new ObjectMapper().createParser(path.toFile());
    try {
      boolean listed =
          parser.nextToken() == JsonToken.START_OBJECT
              && "data".equals(parser.nextFieldName())
              && parser.nextToken() == JsonToken.START_ARRAY;
      Iterator<JsonNode> packets =
          listed && parser.nextToken() == JsonToken.START_OBJECT
              ? parser.readValuesAs(JsonNode.class)
              : Collections.emptyIterator();
      JsonNode first = packets.hasNext() ? packets.next() : JsonNodeFactory.instance.missingNode();
      if (!first.has("ecg") && !first.has("acc")) {
        throw new InputException("This stream of Movesense holds no ECG and no accelerometer.");
      }
      Deque<List<String>> ready = new ArrayDeque<>();
      ready.add(
          first.has("ecg")
              ? List.of("time (ms)", "ECG")
              : List.of("time (ms)", "ACC X (m/s2)", "ACC Y (m/s2)", "ACC Z (m/s2)"));
      unpack(first, ready);
      return new LibraryRows(
          FORMAT,
          new Iterator<>() {
            @Override
            public boolean hasNext() {
              while (ready.isEmpty() && packets.hasNext()) {
                unpack(packets.next(), ready);
              }
              return !ready.isEmpty();
            }

            @Override
            public List<String> next() {
              return ready.remove();
            }
          },
          parser);
    } catch (IOException | RuntimeException e) {
      parser.close();
      throw e;
    }
  }

  private static void unpack(JsonNode packet, Deque<List<String>> rows) {
    JsonNode ecg = packet.path("ecg");
    ecg.path("Samples")
        .forEach(sample -> rows.add(List.of(ecg.path("Timestamp").asText(), sample.asText())));
    JsonNode acc = packet.path("acc");
    acc.path("ArrayAcc")
        .forEach(
            a ->
                rows.add(
                    List.of(
                        acc.path("Timestamp").asText(),
                        a.path("x").asText(),
                        a.path("y").asText(),
                        a.path("z").asText())));
  }
}
