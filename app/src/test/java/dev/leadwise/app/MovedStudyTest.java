package dev.leadwise.app;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.leadwise.app.viewer.Viewer;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The viewer and the audit, after the recordings or the whole study have moved. */
class MovedStudyTest {
  private static final String SINUS = "simulated-1-sinus";
  private static final String AF = "simulated-2-af";
  private static final String MARKS =
      "record,channel,start_s,end_s,label\n%s,*,0,30,clean\n%s,*,0,30,clean\n".formatted(SINUS, AF);

  @TempDir Path root;
  private Path in;
  private Path out;

  @BeforeEach
  void simulate() {
    in = root.resolve("study/data/in");
    out = root.resolve("study/out");
    Run.succeeding("simulate", "--out", in, "--count", 2, "--minutes", 0.5);
  }

  private void analyzeAndMark() throws IOException {
    Run.succeeding("analyze", in, "--out", out);
    Files.writeString(in.resolve("labels.csv"), MARKS);
  }

  private Path move(Path from, String to) throws IOException {
    Files.createDirectories(root.resolve(to).getParent());
    return Files.move(from, root.resolve(to));
  }

  private static Viewer view(Path results, Path... inputs) throws IOException {
    return new Viewer(results, new Viewer.Options(List.of(inputs), null, null, 0));
  }

  private static void assertShowsBoth(Viewer viewer) throws IOException {
    for (String name : List.of(SINUS, AF)) {
      try (InputStream segment =
          URI.create(viewer.address() + "segment?segment=1&recording=" + name)
              .toURL()
              .openStream()) {
        assertThat(segment).asString(UTF_8).contains("\"samples\"");
      }
    }
  }

  @Test
  void aStudyThatMovesAsAWholeJustWorks() throws IOException {
    analyzeAndMark();
    Path moved = move(root.resolve("study"), "archive/2024/renamed");

    try (Viewer viewer = view(moved.resolve("out"))) {
      assertThat(viewer.labels()).isEqualTo(moved.resolve("data/in/labels.csv"));
      assertThat(viewer.warnings()).isEmpty();
      assertShowsBoth(viewer);
    }
    assertThat(Run.succeeding("audit", moved.resolve("out"), "--out", root).err())
        .contains("of 6 agree")
        .doesNotContain("warning");
  }

  @Test
  void aCopyOfAStudyKeepsItsOwnMarks() throws IOException {
    analyzeAndMark();
    Path study = root.resolve("study");
    try (Stream<Path> all = Files.walk(study)) {
      for (Path file : all.toList()) {
        Files.copy(file, root.resolve("copy").resolve(study.relativize(file)));
      }
    }

    try (Viewer viewer = view(root.resolve("copy/out"))) {
      assertThat(viewer.labels()).isEqualTo(root.resolve("copy/data/in/labels.csv"));
      assertThat(viewer.warnings()).isEmpty();
    }
  }

  @Test
  void recordingsThatMoveWithTheirMarksAreMissedAloudUntilTheyAreNamed() throws IOException {
    analyzeAndMark();
    Path moved = move(in, "disk/ecg");

    try (Viewer viewer = view(out)) {
      assertThat(viewer.warnings())
          .singleElement()
          .asString()
          .contains("2 recordings were not found", SINUS, AF, in.toString(), "marks", "--input");
    }
    assertThat(Run.succeeding("audit", out, "--out", out).err())
        .contains("2 recordings were not found", "--input", "--labels");
    assertThat(out.resolve("audit.html")).content().doesNotContain("Nobody has checked");

    try (Viewer viewer = view(out, root.resolve("disk"))) {
      assertThat(viewer.labels()).isEqualTo(moved.resolve("labels.csv"));
      assertThat(viewer.warnings()).isEmpty();
    }
    assertThat(Run.succeeding("audit", out, "--out", out, "--input", moved).err())
        .contains("of 6 agree");
    assertThat(Run.of("audit", out, "--out", out, "--input", in).err()).contains("does not exist");
  }

  @Test
  void marksThatStayBehindAreKeptAndNoSecondFileIsStarted() throws IOException {
    analyzeAndMark();
    move(in.resolve(SINUS + ".edf"), "disk/" + SINUS + ".edf");
    move(in.resolve(AF + ".edf"), "disk/" + AF + ".edf");

    try (Viewer viewer = view(out, root.resolve("disk"))) {
      assertThat(viewer.labels()).isEqualTo(in.resolve("labels.csv"));
      assertThat(viewer.warnings()).singleElement().asString().contains("move that file to");
    }
    assertThat(Run.succeeding("audit", out, "--out", out).err()).contains("of 6 agree");
  }

  @Test
  void aStudyFromTwoFoldersIsFoundByHashWhateverTheFilesAreCalled() throws IOException {
    Path second = move(in.resolve(AF + ".edf"), "study/more/" + AF + ".edf");
    Run.succeeding("analyze", in, second, "--out", out);
    Files.writeString(out.resolve("labels.csv"), MARKS);
    move(in.resolve(SINUS + ".edf"), "one/deep/" + SINUS + ".edf");
    // It takes the other one's name, and must not be taken for it.
    move(second, "two/" + SINUS + ".edf");

    try (Viewer viewer = view(out, root.resolve("two"))) {
      assertThat(viewer.warnings())
          .singleElement()
          .asString()
          .contains("1 recording was not found: " + SINUS);
    }
    try (Viewer viewer = view(out, root.resolve("two"), root.resolve("one"))) {
      assertThat(viewer.labels()).isEqualTo(out.resolve("labels.csv"));
      assertThat(viewer.warnings()).isEmpty();
      assertShowsBoth(viewer);
    }
  }

  @Test
  void marksInAFileThatIsNotUsedAreNamed() throws IOException {
    analyzeAndMark();
    Files.writeString(out.resolve("labels.csv"), MARKS);
    assertThat(Run.succeeding("audit", out, "--out", out).err()).doesNotContain("warning");

    Files.writeString(in.resolve("labels.csv"), AF + ",*,0,10,artifact", StandardOpenOption.APPEND);

    assertThat(Run.succeeding("audit", out, "--out", out).err())
        .contains("The marks in " + in.resolve("labels.csv") + " are left out");
  }
}
