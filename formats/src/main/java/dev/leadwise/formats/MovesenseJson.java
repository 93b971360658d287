package dev.leadwise.formats;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.leadwise.recordings.recording.InputException;
import dev.leadwise.recordings.text.RowSource;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The {@code _ecg_stream.json} and {@code _acc_stream.json} of Movesense's Showcase app: packets in
 * a list called "data" or on lines, each with one timestamp in milliseconds.
 */
final class MovesenseJson {
  private static final String FORMAT = "Movesense JSON";
  private static final Pattern START = Pattern.compile("\\{\"data\":\\[\\{\"(ecg|acc)\":\\{");
  private static final String LIST_START = "{\"data\":[";

  /** A kind of stream, with the keys of its time and its samples as {@link JsonRecord} has them. */
  private record Sensor(String time, List<String> samples, List<String> headings) {
    Iterator<List<String>> rows(JsonRecord packet) {
      String stamp = packet.scalars().getOrDefault(time, "");
      List<List<String>> columns =
          samples.stream().map(key -> packet.lists().getOrDefault(key, List.of())).toList();
      return IntStream.range(0, columns.get(0).size())
          .mapToObj(
              row ->
                  Stream.concat(
                          Stream.of(stamp),
                          columns.stream().map(cells -> row < cells.size() ? cells.get(row) : ""))
                      .toList())
          .iterator();
    }
  }

  private static final List<Sensor> SENSORS =
      List.of(
          new Sensor("ecg Timestamp", List.of("ecg Samples"), List.of("time (ms)", "ECG")),
          new Sensor(
              "acc Timestamp",
              List.of("acc ArrayAcc x", "acc ArrayAcc y", "acc ArrayAcc z"),
              List.of("time (ms)", "ACC X (m/s2)", "ACC Y (m/s2)", "ACC Z (m/s2)")));

  private MovesenseJson() {}

  static boolean isStream(Path path) throws IOException {
    return path.toString().endsWith("_stream.json") || START.matcher(start(path)).lookingAt();
  }

  private static String start(Path path) throws IOException {
    try (InputStream in = Files.newInputStream(path)) {
      return new String(in.readNBytes(256), UTF_8).replaceAll("\\s|\uFEFF", "");
    }
  }

  static RowSource rows(Path path) throws IOException {
    JsonRecordReader.Form form =
        start(path).startsWith(LIST_START)
            ? JsonRecordReader.Form.FIRST_FIELD
            : JsonRecordReader.Form.LIST_OR_LINES;
    Sensor sensor = LibraryRows.guarded(FORMAT, () -> sensor(path, form));
    return () -> {
      JsonRecordReader reader = new JsonRecordReader(Files.newInputStream(path), form);
      return new LibraryRows(FORMAT, reader.rows(List.of(sensor.headings), sensor::rows), reader);
    };
  }

  private static Sensor sensor(Path path, JsonRecordReader.Form form) throws IOException {
    try (JsonRecordReader reader = new JsonRecordReader(Files.newInputStream(path), form)) {
      JsonRecord first = reader.next();
      return SENSORS.stream()
          .filter(sensor -> first != null && first.scalars().containsKey(sensor.time))
          .findFirst()
          .orElseThrow(
              () ->
                  new InputException(
                      "This stream of Movesense holds no ECG and no accelerometer."));
    }
  }
}
