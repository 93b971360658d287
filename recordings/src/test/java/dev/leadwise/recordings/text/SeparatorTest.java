package dev.leadwise.recordings.text;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SeparatorTest {
  private static char separator(String top, String row, int rows) {
    return Separator.of(
        (top.replace('/', '\n') + "\n" + (row + "\n").repeat(rows)).lines().toList());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      value = {
        "time,ECG,status @ 0.004,-0.07,worn|charging @ ','",
        "Exported; version 2/time,ECG,status @ 0.004,-0.07,worn;charging @ ','",
        "record,channel,start_s,end_s,label,group @ a,ECG,0,10,clean,sit;rest @ ','",
        "sep=;/time,ECG,status @ 0.004,-0.07,worn @ ','",
        "record,subject @ a,Jones;Ann @ ','",
        "time,ecg @ 0.5,1;2;3;4 @ ','",
        "time;ECG;status @ 0,004;-0,07;a\tb @ ;",
        "time ECG status @ 0.004 -0.07 worn|charging @ ' '",
        "time ECG status @ 0.004 -0.07 worn,charging @ ' '"
      })
  void aSeparatorThatTheHeadingLacksIsNotTheSeparator(String top, String row, char expected) {
    assertThat(separator(top, row, 2)).isEqualTo(expected);
    assertThat(separator(top, row, 500)).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      value = {
        "Study, day 1, rest @ 0,004;0,12 @ ;",
        "Study, day 1, rest/time;ecg @ 0,004;0,12 @ ;",
        "My data/Phone time,ecg,state @ 2024-01-01 10:00:00,5,ok @ ','",
        "Labels, second try/record;start_s @ a;0,5 @ ;"
      })
  void aTitleIsNoHeading(String top, String row, char expected) {
    assertThat(separator(top, row, 500)).isEqualTo(expected);
  }
}
