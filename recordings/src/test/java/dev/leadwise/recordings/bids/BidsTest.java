package dev.leadwise.recordings.bids;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.leadwise.recordings.Damage;
import dev.leadwise.recordings.Inputs;
import dev.leadwise.recordings.Read;
import dev.leadwise.recordings.Recordings;
import dev.leadwise.recordings.recording.Channel;
import dev.leadwise.recordings.recording.Recording;
import dev.leadwise.recordings.roles.Role;
import dev.leadwise.recordings.roles.RoleChoice;
import dev.leadwise.recordings.roles.Roles;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BidsTest {
  private static final String SIDECAR =
      """
      {"SamplingFrequency": 496, "StartTime": -2.5, "Columns": ["cardiac", "respiratory", "trigger"],
       "cardiac": {%s}, "respiratory": {"Units": "V"}}
      """;

  @TempDir Path folder;

  private static Path table(Path folder) throws IOException {
    Path path = Files.createDirectories(folder).resolve("sub-01_task-rest_physio.tsv.gz");
    try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(path))) {
      for (int i = 0; i < 60; i++) {
        out.write(((i == 5 ? "n/a" : i * i % 17 + ".5") + "\t" + i % 7 + "\t0\n").getBytes(UTF_8));
      }
    }
    return path;
  }

  private Path sidecar(String json) throws IOException {
    return Files.writeString(folder.resolve("sub-01_task-rest_physio.json"), json);
  }

  @Test
  void theSidecarGivesTheRateNamesAndUnits() throws IOException {
    Path sidecar = sidecar(SIDECAR.formatted("\"Units\": \"mV\""));
    Path table = table(folder);
    Read read = Read.of(table);
    assertThat(read.channels())
        .containsExactly(
            new Channel("cardiac", "mV", 496),
            new Channel("respiratory", "V", 496),
            new Channel("trigger", "", 496));
    assertThat(read.first()).hasSize(60).startsWith(0.5, 1.5, 4.5, 9.5, 16.5, Double.NaN);
    assertThat(Inputs.expand(folder)).containsExactly(table);
    assertThat(Inputs.partsOf(table)).containsExactly(sidecar.getFileName().toString());
    assertThat(Recordings.read(table, Recording::files)).containsExactly(table, sidecar);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "'' | OTHER",
        "\"Description\": \"continuous pulse measurement\", \"Units\": \"mV\" | OTHER",
        "\"MeasureType\": \"PPG\", \"Units\": \"mV\" | OTHER",
        "\"Units\": \"V\" | OTHER",
        "\"Units\": \"mV\" | ECG",
        "\"MeasureType\": \"ECG\" | ECG",
        "\"Description\": \"Pulse from a 3-lead ECG\", \"Units\": \"V\" | ECG"
      })
  void theCardiacColumnIsAPulseWaveUnlessTheSidecarSuggestsAnEcg(String about, Role role)
      throws IOException {
    sidecar(SIDECAR.formatted(about));
    assertThat(Read.of(table(folder)).roles()).containsExactly(role, Role.OTHER, Role.OTHER);
  }

  @Test
  void theRefusalNamesThePulseWaveAndTheUserMayOverruleIt() throws IOException {
    sidecar(SIDECAR.formatted(""));
    List<Channel> channels = Read.of(table(folder)).channels();
    assertThat(Roles.noEcg(channels, RoleChoice.FROM_LABELS))
        .hasMessageContaining("cardiac (pulse wave), respiratory");
    assertThat(
            Roles.of(channels, new RoleChoice(List.of("cardiac"), null, null, null))
                .channels(Role.ECG))
        .containsExactly(0);
  }

  @Test
  void keysAreInheritedFromTheDataSetsRootAndTheNearestWins() throws IOException {
    Path table = table(folder.resolve("sub-01/func"));
    Files.writeString(folder.resolve("task-rest_physio.json"), SIDECAR.formatted(""));
    Files.writeString(folder.resolve("task-other_physio.json"), "{\"Columns\": [\"x\"]}");
    assertThatThrownBy(() -> Read.of(table))
        .as("outside a data set")
        .hasMessageContaining("no _physio.json sidecar");
    Files.writeString(folder.resolve("dataset_description.json"), "{}");
    assertThat(Read.of(table).rateHz()).isEqualTo(496);
    Files.writeString(
        table.resolveSibling("sub-01_task-rest_physio.json"), "{\"SamplingFrequency\": 1000}");
    assertThat(Read.of(table).channels()).contains(new Channel("respiratory", "V", 1000));
  }

  @Test
  void aSidecarMayBeEditedByHand() throws IOException {
    sidecar("\uFEFF// From the log\n" + SIDECAR.formatted("\"Gain\": NaN,"));
    assertThat(Read.of(table(folder)).rateHz()).isEqualTo(496);
  }

  @Test
  void aSidecarThatDoesNotFitIsRefusedWithTheCause() throws IOException {
    Path table = table(folder);
    sidecar("{\"SamplingFrequency\": 250, \"Columns\": [\"ecg\"]}");
    assertThatThrownBy(() -> Read.of(table))
        .hasMessage("The table has 3 columns, and its sidecar names 1.");
    sidecar("{\"Columns\": [\"ecg\", \"b\", \"c\"]}");
    assertThatThrownBy(() -> Read.of(table)).hasMessageContaining("no SamplingFrequency");
    sidecar("{}" + " ".repeat(1 << 20));
    assertThatThrownBy(() -> Read.of(table)).hasMessageContaining("limit of 1 MB");
  }

  @Test
  void damagedFilesAreReadOrRefused() throws IOException {
    Path sidecar = sidecar(SIDECAR.formatted("\"Units\": \"mV\""));
    Path table = table(folder);
    assertThat(Damage.refusals(table, sidecar)).isPositive();
    assertThat(Damage.refusals(table, table)).isPositive();
  }
}
