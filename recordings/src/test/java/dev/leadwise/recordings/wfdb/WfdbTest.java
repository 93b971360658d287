package dev.leadwise.recordings.wfdb;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.leadwise.recordings.Inputs;
import dev.leadwise.recordings.Read;
import dev.leadwise.recordings.recording.Channel;
import dev.leadwise.recordings.recording.InputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WfdbTest {
  @TempDir Path folder;

  private Path record(String name, String header, String hex) throws IOException {
    Files.write(folder.resolve(name + ".dat"), HexFormat.of().parseHex(hex.replace(" ", "")));
    return Files.writeString(folder.resolve(name + ".hea"), header.replace('|', '\n'));
  }

  @ParameterizedTest
  @CsvSource({
    "8, 01fd05",
    "16, 0100 feff 0300",
    "24, 010000 feffff 030000",
    "32, 01000000 feffffff 03000000",
    "61, 0001 fffe 0003",
    "80, 817e83",
    "160, 0180 fe7f 0380",
    "212, 01f0fe 0300",
    "310, 0218 fc07",
    "311, 01f83f00",
    "16+2, ffff 0100 feff 0300"
  })
  void everySampleFormatGivesTheSameThreeSamplesWithNoStatedLength(String format, String hex)
      throws IOException {
    assertThat(Read.of(record("a", "a 1 360|a.dat " + format + " 2(-1)/uV", hex)).first())
        .containsExactly(1, -0.5, 2);
  }

  @Test
  void theMostNegativeValueIsMissing() throws IOException {
    assertThat(Read.of(record("a", "a 1 360 2|a.dat 212 1", "000805")).first())
        .containsExactly(Double.NaN, 5);
  }

  @Test
  void framesAndSkewAreTakenApart() throws IOException {
    Read read =
        Read.of(
            record(
                "a",
                "# a note|a 2 100 2 10:00:01.5 25/12/2020|a.dat 80x2 1 8 0 0 0 0 lead II|a.dat 80:1"
                    + " 1/mmHg 8 0 0 0 0 ABP",
                "818289 83848a"));
    assertThat(read.channels())
        .containsExactly(new Channel("lead II", "mV", 200), new Channel("ABP", "mmHg", 100));
    assertThat(read.samples())
        .containsExactly(new double[] {1, 2, 3, 4}, new double[] {10, Double.NaN});
    assertThat(read.start()).isEqualTo("2020-12-25T10:00:01.5");
  }

  @Test
  void segmentsAreJoinedByLabelWithTheirGapsAndAreNoRecordingsThemselves() throws IOException {
    record("layout", "layout 2 100 0|~ 0 1/mV 8 0 0 0 0 II|~ 0 1/mV 8 0 0 0 0 V", "");
    record("one", "one 2 100 1|one.dat 80 1/mV 8 0 0 0 0 II|one.dat 80 1/mV 8 0 0 0 0 V", "8182");
    record("two", "two 1 100 1|two.dat 80 1/uV 8 0 0 0 0 V", "83");
    Path all = record("all", "all/4 2 100 3|layout 0|one 1|~ 1|two 1", "");
    assertThat(Read.of(all).samples())
        .containsExactly(
            new double[] {1, Double.NaN, Double.NaN}, new double[] {2, Double.NaN, 0.003});
    assertThat(Inputs.expand(folder)).containsExactly(all);
  }

  @ParameterizedTest
  @CsvSource({
    "a 1 360 9|a.dat 16, holds 1 of the 9 samples", "a 2 360|a.dat 16, header is cut off",
        "a 1 360|b.dat 16, not beside it", "a 1 360|a.dat 516, FLAC",
    "a 1 360|../a.dat 16, outside its folder", "a 1 360|/a.dat 16, outside its folder",
        "a/1 1 360|../b 5, outside its folder", "a/1 1 360|a 5, segments of its own",
    "a 999999 360|a.dat 16, limit is 2048", "a 1 0|a.dat 16, outside the limits"
  })
  void aFaultIsNamed(String header, String cause) {
    assertThatThrownBy(() -> Read.of(record("a", header, "0100")))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(cause);
  }

  @ParameterizedTest
  @CsvSource({"31:25.894, 00:31:25.894", "25.5, 00:00:25.5", "7:31:25, 07:31:25"})
  void aBaseTimeMayLeaveOutItsHoursAndMinutes(String written, String time) throws IOException {
    assertThat(
            Read.of(record("a", "a 1 360 1 " + written + " 10/10/2024|a.dat 16", "0100")).start())
        .isEqualTo("2024-10-10T" + time);
  }
}
