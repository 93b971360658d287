package dev.leadwise.recordings;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.leadwise.recordings.edf.EdfBytes;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Whatever is done to a file, the outcome is a result or our own error. */
class DamageTest {
  private static final String ROWS =
      IntStream.range(0, 60)
          .mapToObj(
              i -> "\"2024-03-22 23:59:59." + (700 + 4 * i) + "\"," + i + "," + i * i % 17 + ".5\n")
          .collect(Collectors.joining());
  private static final String SIGNALS =
      """
      a 2 360 20 10:00:00 01/01/2000
      b.dat 212x2:1+3 200(5)/mV 12 0 0 0 0 II
      b.dat 212 200 12 0 0 0 0 V1
      """;

  @TempDir Path folder;

  private static byte[] gzip(String text) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(bytes)) {
      out.write(text.getBytes(UTF_8));
    }
    return bytes.toByteArray();
  }

  private static byte[] sound(String name) throws IOException {
    return switch (name) {
      case "a.edf" -> new EdfBytes().with("reserved", "EDF+D").onsets("+0", "+1", "+5.5").bytes();
      case "a.bdf" -> new EdfBytes().bdf().bytes();
      case "a.hea" -> SIGNALS.getBytes(UTF_8);
      case "joined.hea" -> "joined/3 2 360 45|b 20|~ 5|b 20".replace('|', '\n').getBytes(UTF_8);
      case "a.csv" -> String.join("\n", "Title", "time,n,ecg (µV)", ROWS).getBytes(UTF_8);
      case "a.tsv" ->
          String.join("\n", "t\tecg", "ms\tmV", ROWS.replaceAll("\".*\\.(\\d+)\",\\d+,", "$1\t"))
              .getBytes(StandardCharsets.UTF_16);
      case "a.txt" ->
          ("""
              # OpenSignals
              # {"d": {"sensor": ["ECG"], "column": ["nSeq", "A"], "sampling rate": 200, "label": ["A"]}}
              """
                  + ROWS.replaceAll("\".*\",", "").replace(',', '\t'))
              .getBytes(UTF_8);
      default -> gzip(ROWS);
    };
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"a.edf", "a.bdf", "a.hea", "joined.hea", "a.csv", "a.tsv", "a.txt", "a.csv.gz"})
  void aDamagedFileIsReadOrRefused(String name) throws IOException {
    Files.write(folder.resolve("b.dat"), new byte[99]);
    Files.writeString(folder.resolve("b.hea"), SIGNALS);
    Path path = Files.write(folder.resolve(name), sound(name));
    assertThat(Damage.refusals(path, path)).isPositive();
  }
}
