package dev.leadwise.recordings.edf;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.leadwise.features.signal.Samples;
import dev.leadwise.recordings.Read;
import dev.leadwise.recordings.recording.Channel;
import dev.leadwise.recordings.recording.InputException;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EdfTest {
  private static final double[] SAMPLES =
      IntStream.range(-5, 7).mapToDouble(i -> i / 2.0).toArray();

  @TempDir Path folder;

  private Read read(byte[] bytes) throws IOException {
    return Read.of(Files.write(folder.resolve("a.edf"), bytes));
  }

  private Read read(EdfBytes edf) throws IOException {
    return read(edf.bytes());
  }

  @Test
  void edfAndBdfGivePhysicalValuesWithoutTheAnnotationChannel() throws IOException {
    for (Read read : List.of(read(new EdfBytes()), read(new EdfBytes().bdf()))) {
      assertThat(read.channels()).containsExactly(new Channel("ECG", "uV", 4));
      assertThat(read.first()).containsExactly(SAMPLES);
      assertThat(read.start()).isEqualTo("2002-03-02T23:59:58");
      assertThat(read.warnings()).isEmpty();
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "records|-1|leaves the number",
        "records|9|counts 9",
        "records|2|counts 2",
        "min|-500,0|decimal commas",
        "duration|1,0|decimal commas",
        "date|31.02.02|impossible",
        "time|--|impossible",
        "header|512|its own length"
      })
  void aRepairGivesTheSameSamplesAndAWarning(String field, String value, String warning)
      throws IOException {
    Read read = read(new EdfBytes().with(field, value));
    assertThat(read.first()).containsExactly(SAMPLES);
    assertThat(read.warnings()).singleElement().asString().contains(warning);
  }

  @Test
  void anyStretchOfAGaplessFileCanBeRead() throws IOException {
    try (EdfRecording edf =
        EdfRecording.open(Files.write(folder.resolve("a.edf"), new EdfBytes().bytes()))) {
      assertThat(edf.isGapless()).isTrue();
      assertThat(edf.read(0, 3, 6)).containsExactly(-1, -0.5, 0, 0.5, 1, 1.5);
      assertThat(edf.read(0, 10, 6)).containsExactly(2.5, 3);
      assertThat(edf.read(0, 20, 6)).isEmpty();
    }
  }

  @Test
  void aNegativeGainIsApplied() throws IOException {
    Read read = read(new EdfBytes().with("min", "500").with("max", "-500"));
    assertThat(read.first()).containsExactly(Samples.scaled(SAMPLES, -1), within(0.0));
    assertThat(read.said()).contains("negative gain");
  }

  @Test
  void aRepeatedLabelIsNumbered() throws IOException {
    assertThat(read(new EdfBytes().with("second", "ECG")).channels())
        .extracting(Channel::label)
        .containsExactly("ECG", "ECG-2");
  }

  @Test
  void aCutOffLastRecordIsLeftOut() throws IOException {
    byte[] bytes = new EdfBytes().bytes();
    Read read = read(Arrays.copyOf(bytes, bytes.length - 20));
    assertThat(read.first()).containsExactly(Arrays.copyOf(SAMPLES, 8));
    assertThat(read.said()).contains("cut off");
  }

  @Test
  void theGapsOfEdfPlusDKeepTheirPlaceAfterASubSecondStart() throws IOException {
    Read read = read(new EdfBytes().with("reserved", "EDF+D").onsets("+0.25", "+31.75", "+32.75"));
    assertThat(read.start()).isEqualTo("2002-03-02T23:59:58.250");
    assertThat(read.first())
        .hasSize(134)
        .startsWith(Arrays.copyOf(SAMPLES, 4))
        .endsWith(Arrays.copyOfRange(SAMPLES, 4, 12));
    assertThat(Arrays.stream(read.first(), 4, 126)).allMatch(x -> x.isNaN());
  }

  @Test
  void overlappingRecordsShiftNoLaterTime() throws IOException {
    Read read = read(new EdfBytes().with("reserved", "EDF+D").onsets("+0", "+0.5", "+1.5"));
    assertThat(read.first()).containsExactly(-2.5, -2, -1.5, -1, 0.5, 1, 1.5, 2, 2.5, 3);
  }

  @ParameterizedTest
  @CsvSource({
    "signals, 9999, limit is 2048",
    "signals, 40, cut off within its header",
    "samples, 99999999, first data record",
    "duration, 0, no length",
    "duration, 1e-9, outside the limits",
    "max, high, not a number"
  })
  void anImpossibleHeaderIsRefused(String field, String value, String cause) {
    assertThatThrownBy(() -> read(new EdfBytes().with(field, value)))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(cause)
        .hasMessageNotContaining("Secret");
  }

  @Test
  void aGapOverTheLimitIsRefused() {
    assertThatThrownBy(
            () -> read(new EdfBytes().with("reserved", "EDF+D").onsets("+0", "+99999999")))
        .hasMessageContaining("gap of 1157 days");
  }

  @Test
  void whatWeWriteComesBackWithItsSubSecondStart() throws IOException {
    Path path = folder.resolve("written.edf");
    LocalDateTime start = LocalDateTime.parse("2024-02-29T12:00:01.125");
    try (EdfWriter edf =
        new EdfWriter(
            path,
            List.of(new EdfWriter.Signal("ECG", "uV", 4, BigDecimal.TEN)),
            start,
            3,
            "test")) {
      for (int second = 0; second < 3; second++) {
        edf.write(List.of(SAMPLES), second, new EdfWriter.Annotation("é\024".repeat(99), 1));
      }
    }
    Read read = Read.of(path);
    assertThat(read.first()).containsExactly(SAMPLES, within(2e-4));
    assertThat(read.start()).isEqualTo(start);
    assertThat(read.warnings()).isEmpty();
  }
}
