package dev.leadwise.reports.results;

import static org.assertj.core.api.Assertions.assertThat;

import dev.leadwise.datasets.reference.Periods;
import dev.leadwise.datasets.simulation.Armband;
import dev.leadwise.datasets.simulation.BodyNoise;
import dev.leadwise.datasets.simulation.Rhythm;
import dev.leadwise.datasets.simulation.SeededRandom;
import dev.leadwise.datasets.simulation.SyntheticHeart;
import dev.leadwise.inference.internal.pipeline.Settings;
import dev.leadwise.inference.internal.pipeline.Workers;
import dev.leadwise.models.Model;
import dev.leadwise.recordings.ReadOptions;
import dev.leadwise.recordings.Recordings;
import dev.leadwise.recordings.messages.SettingSpelling;
import dev.leadwise.recordings.recording.Recording;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class OutputFolderTest {
  @TempDir Path root;

  private Path out() {
    return root.resolve("out");
  }

  private Path input(String name, long seed) throws IOException {
    SeededRandom random = new SeededRandom(seed);
    Path folder = Files.createDirectories(root.resolve("in" + seed));
    return new Armband(
            random, SyntheticHeart.create(random, Rhythm.SINUS, 70, 20, 250), BodyNoise.MUSCLE)
        .write(folder, name);
  }

  private static Summary fill(StagingFolder staging, Path input) throws IOException {
    try (Recording recording = Recordings.open(input, ReadOptions.NONE);
        Workers workers = new Workers(1)) {
      return new ResultWriter(
              new Settings(Model.shipped("paper")),
              Periods.NONE,
              null,
              workers,
              SettingSpelling.KEYS)
          .write(input, recording, staging.folder(), verdict -> {});
    }
  }

  /** In a run of its own. */
  private Path analyze(Path input) throws IOException {
    OutputFolder out = new OutputFolder(out());
    try (StagingFolder staging = out.staging()) {
      return out.publish(staging, fill(staging, input));
    }
  }

  @Test
  void twoInputsWithOneNameKeepTheirOwnFoldersOverRuns() throws IOException {
    Path first = input("night", 1);
    Path second = input("night", 2);
    assertThat(List.of(analyze(first), analyze(second), analyze(second), analyze(first)))
        .extracting(p -> p.getFileName().toString())
        .containsExactly("night", "night-2", "night-2", "night");
  }

  @Test
  void aFolderThatIsNotOursIsLeftAlone() throws IOException {
    Path thesis =
        Files.writeString(
            Files.createDirectories(out().resolve("night")).resolve("thesis.txt"), "mine");
    assertThat(analyze(input("night", 1))).hasFileName("night-2");
    assertThat(thesis).hasContent("mine");
  }

  @Test
  void aRerunKeepsWhatTheUserAdded() throws IOException {
    Path input = input("night", 1);
    Path notes = Files.writeString(analyze(input).resolve("notes.txt"), "mine");
    analyze(input);
    assertThat(notes).hasContent("mine");
    assertThat(out().toFile().list()).containsExactly("night");
  }

  @Test
  void aDraftThatIsNotPublishedLeavesTheEarlierResult() throws IOException {
    Path input = input("night", 1);
    Path marked = Files.writeString(analyze(input).resolve("beats.csv"), "earlier");
    try (StagingFolder staging = new OutputFolder(out()).staging()) {
      fill(staging, input);
    }
    assertThat(marked).hasContent("earlier");
    assertThat(out().toFile().list()).containsExactly("night");
  }

  @Test
  void aResultThatADeadProcessHadMovedAwayIsPutBack() throws IOException {
    Path folder = analyze(input("night", 1));
    Path old =
        Files.createDirectories(
            out().resolve(".leadwise-999999999999-" + UUID.randomUUID() + "/old"));
    Files.move(folder, old.resolve("night"));
    assertThat(new OutputFolder(out()).failuresFile()).doesNotExist();
    assertThat(Summary.read(folder).name()).isEqualTo("night");
    assertThat(out().toFile().list()).containsExactly("night");
  }

  @ParameterizedTest
  @ValueSource(strings = {".", "..", "failures.csv"})
  void noNameReachesOutsideItsOwnFolder(String name) throws IOException {
    Path folder = analyze(input(name, 1)).normalize();
    assertThat(folder).hasParentRaw(out()).isNotEqualTo(out().resolve("failures.csv"));
  }
}
