package dev.leadwise.reports.review;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.leadwise.datasets.reference.Label;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LabelsFileTest {
  @TempDir Path folder;

  private LabelsFile file() {
    return new LabelsFile(folder.resolve("labels.csv"));
  }

  private LabelsFile.Change mark(String record, String channel, int from, int to, Boolean clean)
      throws IOException {
    return file()
        .save(
            new MarkedRecording(record, List.of("I", "II"), Set.of(record)),
            List.of(new Mark(channel, from, to, clean, null)));
  }

  private List<String> rows() throws IOException {
    return file().read().stream()
        .map(
            l ->
                l.channel()
                    + " "
                    + (int) l.startSeconds()
                    + "-"
                    + (int) l.endSeconds()
                    + " "
                    + l.clean())
        .toList();
  }

  @Test
  void aMarkCutsItsPlaceOutOfEarlierOnesAndCanBeUndone() throws IOException {
    LabelsFile.Change stretch = mark("a", "*", 0, 30, true);
    LabelsFile.Change inside = mark("a", "II", 10, 20, false);
    assertThat(rows())
        .containsExactly("* 0-10 true", "I 10-20 true", "* 20-30 true", "II 10-20 false");
    assertThat(file().undo(stretch)).isFalse();
    file().undo(inside);
    assertThat(rows()).containsExactly("* 0-30 true");
    mark("a", "*", 0, 20, null);
    assertThat(rows()).containsExactly("* 20-30 true");
  }

  @Test
  void anUndoIsRefusedAfterAnotherTabHasMarkedWhatWasUnmarked() throws IOException {
    mark("a", "I", 0, 10, false);
    LabelsFile.Change unmarked = mark("a", "I", 0, 10, null);
    mark("a", "I", 0, 10, true);

    assertThat(file().undo(unmarked)).isFalse();
    assertThat(rows()).containsExactly("I 0-10 true");
  }

  @Test
  void whatIsLeftOfAStretchStaysAheadOfARowThatWasTypedInsideIt() throws IOException {
    mark("a", "I", 0, 50, true);
    Files.writeString(file().path(), "a.edf,i,30,40,artifact\n", StandardOpenOption.APPEND);
    mark("a", "I", 10, 20, false);

    assertThat(rows())
        .containsExactly("I 0-10 true", "I 20-50 true", "i 30-40 false", "I 10-20 false");
    assertThat(mark("a", "I", 0, 10, true).isEmpty()).isTrue();
    assertThat(mark("a", "I", 30, 40, true).isEmpty()).isFalse();
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "windows-1252", "x-UTF-16LE-BOM"})
  void aUsersRowsStayAsTheyWereSaved(String encoding) throws IOException {
    Charset charset = Charset.forName(encoding);
    String own = "Zoë;I;0;10,5;Clean;\"two; \r\nlines\"\r\n";
    Files.writeString(file().path(), "Record;Channel;start_s;end_s;Label;Note\r\n" + own, charset);
    mark("Zoë", "*", 0, 20, false);
    assertThat(rows()).containsExactly("I 0-10 true", "* 0-20 false");
    mark("Zoë", "*", 0, 20, null);
    assertThat(Files.readString(file().path(), charset))
        .isEqualTo("Record;Channel;start_s;end_s;Label;Note;group\r\n" + own);
  }

  @ParameterizedTest
  @ValueSource(strings = {"=1+1", "a,\"b\"", "#1", "007", "-x", "a;b"})
  void aNameComesBackAsTextAndCanBeUnmarked(String record) throws IOException {
    mark(record, "I", 0, 10, true);
    assertThat(file().read()).extracting(Label::record).containsExactly(record);
    assertThat(Files.readAllLines(file().path()).get(1)).doesNotMatch("\"?[=+@-].*");
    mark(record, "I", 0, 10, null);
    assertThat(file().read()).isEmpty();
  }

  @Test
  void aNameThatWouldBeACommentIsRefused() {
    assertThatThrownBy(() -> mark("# 1", "I", 0, 10, true)).hasMessageContaining("a comment");
    assertThat(file().path()).doesNotExist();
  }

  @Test
  void aRowStaysTheViewersUntilTheUserAddsToIt() throws IOException {
    Files.writeString(
        file().path(),
        "record,channel,start_s,end_s,label,group,note\na,I,0.0,10.0,clean,leadwise-view,\na,II,0,10,clean,leadwise-view,checked\n");
    mark("a", "*", 0, 10, null);
    assertThat(rows()).containsExactly("II 0-10 true");
  }

  @Test
  void marksMadeAtOnceAreAllKept() throws Exception {
    ExecutorService threads = Executors.newFixedThreadPool(4);
    try {
      for (Future<?> saved :
          threads.invokeAll(
              IntStream.range(0, 24)
                  .<Callable<Object>>mapToObj(k -> () -> mark("a", "I", 10 * k, 10 * k + 10, true))
                  .toList())) {
        saved.get();
      }
    } finally {
      threads.shutdown();
    }
    assertThat(rows()).hasSize(24).doesNotHaveDuplicates();
    assertThat(folder.toFile().list()).containsExactly("labels.csv");
  }
}
