package dev.leadwise.recordings.messages;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.leadwise.recordings.Read;
import dev.leadwise.recordings.ReadOptions;
import dev.leadwise.recordings.Recordings;
import dev.leadwise.recordings.recording.InputException;
import dev.leadwise.recordings.recording.Recording;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MessageTest {
  private static final SettingSpelling BRACKETS = setting -> "<" + setting.key() + ">";

  @TempDir Path folder;

  @Test
  void onlySettingsAreSpelledHoweverDeepTheyLie() {
    Message inner =
        Message.of("Name %s with %s, or give", "100% --ecg", Setting.ACC_UNIT)
            .withAdvice("%s.", Setting.TIME_ZONE.withValue("UTC"));
    Message outer = Message.of("Block %d: %s", 2, inner);

    assertThat(outer.text(BRACKETS))
        .isEqualTo("Block 2: Name 100% --ecg with <acc-unit>, or give <time-zone> UTC.");
    assertThat(outer.settings()).containsExactly(Setting.ACC_UNIT, Setting.TIME_ZONE);
    assertThat(inner.withoutAdvice().settings()).containsExactly(Setting.ACC_UNIT);
  }

  @Test
  void aFaultKeepsItsSettingWhenThePathIsAdded() throws IOException {
    Path path = Files.writeString(folder.resolve("a.csv"), "ecg\n" + "1\n5\n2\n".repeat(100));

    InputException fault =
        catchThrowableOfType(InputException.class, () -> Recordings.read(path, Recording::files));

    assertThat(InputException.describe(fault, BRACKETS))
        .startsWith(path + ": The sampling rate is unknown")
        .endsWith(". Give it with <rate>.");
  }

  @Test
  void theRateIsNotAdvisedForAnAccelerometersFile() throws IOException {
    Path path = Files.writeString(folder.resolve("a.csv"), "ecg\n" + "1\n5\n2\n".repeat(100));
    Files.writeString(folder.resolve("a_acc.csv"), "x,y,z\n" + "1,0,2\n0,3,1\n".repeat(100));

    InputException fault =
        catchThrowableOfType(
            InputException.class, () -> Read.of(path, ReadOptions.NONE.withRate(250)));

    assertThat(InputException.messageOf(fault).settings()).isEmpty();
    assertThat(fault).hasMessageContaining(". Add a time column, or a first line");
  }
}
