package dev.leadwise.recordings.table;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.leadwise.recordings.ReadOptions;
import dev.leadwise.recordings.messages.Message;
import dev.leadwise.recordings.messages.SettingSpelling;
import dev.leadwise.recordings.recording.MemoryRecording;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.List;
import java.util.function.IntToLongFunction;
import org.junit.jupiter.api.Test;

class LiveTableTest {
  private static final int ROWS = 15_000;

  private record Outcome(double[] samples, List<String> warnings) {}

  private static Outcome read(IntToLongFunction value) throws IOException {
    String text = "ecg\n" + Tables.rows(ROWS, i -> Long.toString(value.applyAsLong(i)));
    try (TableRecording table =
        LiveTable.open(
            new ByteArrayInputStream(text.getBytes(UTF_8)), ReadOptions.NONE.withRate(250))) {
      return new Outcome(
          MemoryRecording.load(table, 99).samples(0),
          Message.texts(table.warnings(), SettingSpelling.KEYS));
    }
  }

  private static long signal(int row) {
    return (long) Tables.signal(row / 250.0);
  }

  @Test
  void aWrapThatShowsAfterTheFirstSecondsIsUndoneWithAWarning() throws IOException {
    Outcome read = read(i -> (signal(i) + (i < 7500 ? 2000 : 0)) & 0xffff);

    assertThat(read.warnings())
        .singleElement()
        .asString()
        .contains("ecg wraps around, as signed 16-bit", "only now", "may differ");
    for (int i = 7750; i < ROWS; i++) {
      assertThat(read.samples()[i]).isEqualTo((double) signal(i));
    }
  }

  @Test
  void aWrapThatLaterRowsRuleOutIsTakenBackWithAWarning() throws IOException {
    Outcome read = read(i -> i < 7500 ? signal(i) & 0xffff : 100_000 + signal(i));

    assertThat(read.warnings()).hasSize(2).last().asString().contains("after all", "may differ");
    assertThat(read.samples()[ROWS - 1]).isEqualTo(100_000.0 + signal(ROWS - 1));
  }

  @Test
  void otherJsonIsNamedAndWindowsLineEndsHideNone() {
    String line = "{\"ecg\": [1, 2]}\r\n";
    for (String text : List.of("[" + line + "]", "# note\n" + line.repeat(9), line.repeat(9))) {
      assertThatThrownBy(
              () ->
                  LiveTable.open(new ByteArrayInputStream(text.getBytes(UTF_8)), ReadOptions.NONE))
          .hasMessageMatching(
              // The second cause depends on whether the reader of JSON is on the class path.
              text.startsWith("{")
                  ? ".*(leadwise-formats|rate is unknown).*"
                  : ".*only as JSON Lines.*");
    }
  }

  @Test
  void aWrapFromTheStartGivesOneWarning() throws IOException {
    Outcome read = read(i -> signal(i) & 0xffff);

    assertThat(read.warnings()).singleElement().asString().endsWith("The wrap is undone.");
    assertThat(read.samples()[14_900]).isEqualTo((double) signal(14_900));
  }
}
