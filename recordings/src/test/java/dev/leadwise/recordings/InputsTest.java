package dev.leadwise.recordings;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.jimfs.Configuration;
import com.google.common.jimfs.Jimfs;
import dev.leadwise.recordings.recording.Channel;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.FileSystem;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class InputsTest {
  @TempDir Path folder;

  private Path file(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text, ISO_8859_1);
  }

  @Test
  void polarFilesThatStartSecondsApartAreOneRecordingForEachSession() throws IOException {
    String device = "Polar_H10_0A1B_";
    for (String name :
        List.of(
            "20240301_235958_HR",
            "20240301_235958_RR",
            "20240302_000001_ACC",
            "20240302_000029_ACC")) {
      file(device + name + ".txt", "");
    }
    Path first = file(device + "20240301_235959_ECG.txt", "");
    Path second = file(device + "20240302_000030_ECG.txt", "");
    Path third = file(device + "20240302_000050_ECG.txt", "");

    assertThat(Inputs.expand(folder)).containsExactly(first, second, third);
    assertThat(Inputs.partsOf(first)).containsExactly(device + "20240302_000001_ACC.txt");
    assertThat(Inputs.partsOf(second)).containsExactly(device + "20240302_000029_ACC.txt");
    assertThat(Inputs.partsOf(third)).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "a.acq, x, AcqKnowledge",
    "a.atc, x, AliveCor",
    "a.txt, Brain Vision Data Exchange Header, BrainVision",
    "a.eeg, x, BrainVision",
    "a.h5, x, h5py",
    "a.dcm, x, pydicom",
    "a.ann, ANN  1.0, ISHNE",
    "a.mat, MATLAB 7.3 MAT-file, -v7",
    "a.pkl, x, pickle"
  })
  void aFormatThatIsNotReadIsNamed(String name, String start, String advice) {
    assertThatThrownBy(() -> Read.of(file(name, start))).hasMessageContaining(advice);
  }

  @Test
  void dicomIsKnownByItsContentToo() {
    assertThatThrownBy(() -> Read.of(file("IM0001", "\0".repeat(128) + "DICM")))
        .hasMessageContaining("DICOM");
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void whereNamesIgnoreCaseAFileThatBelongsToARecordingIsNoneItself(boolean windows)
      throws IOException {
    try (FileSystem system =
        Jimfs.newFileSystem(windows ? Configuration.windows() : Configuration.osX())) {
      Path study = Files.createDirectory(system.getPath("study"));
      Path ecg = Files.createFile(study.resolve("Polar_H10_1_20240301_235959_ECG.txt"));
      Files.createFile(study.resolve("Polar_H10_1_20240302_000001_ACC.txt"));
      Path header = Files.writeString(study.resolve("Q.hea"), "Q 1 250\nq.MAT 16+24\n");
      Files.createFile(study.resolve("Q.mat"));
      assertThat(Inputs.expand(study)).containsExactly(ecg, header);
      assertThat(Inputs.partsOf(ecg)).containsExactly("Polar_H10_1_20240302_000001_ACC.txt");
    }
  }

  @Test
  void suchAFileIsListedUnlessItHasBeenExported() throws IOException {
    file("a.acq", "");
    List<Path> expected = List.of(file("a.txt", ""), file("b.acq", ""));
    assertThat(Inputs.expand(folder)).isEqualTo(expected);
  }

  @Test
  void aRussianHeadingIsReadInWindows1251() throws IOException {
    Path path =
        Files.writeString(
            folder.resolve("a.csv"),
            "ЭКГ\n" + "1\n5\n2\n".repeat(50),
            Charset.forName("windows-1251"));
    assertThat(Read.of(path, new ReadOptions(250, null)).channels())
        .containsExactly(new Channel("ЭКГ", "", 250));
  }
}
