package dev.leadwise.recordings.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SpellingTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "1.234;0.5|1.234",
        "1,234;0,5|1.234",
        "1,234;7.5|1234",
        "1.234;7,5|1234",
        "1,234;2,345|1.234",
        "1.234,5|1234.5",
        "1,234.5|1234.5",
        "1 234,5|1234.5",
        "1’234.5|1234.5",
        "1.234.567|1234567",
        "−1,5E-03|-0.0015",
        "+.5|0.5",
        "1711065570000.25|1711065570000.25",
        "1.2.3|NaN",
        "1d|NaN",
        "0x10|NaN"
      })
  void aColumnSettlesHowItsFirstCellIsRead(String column, double value) {
    List<String> cells = List.of(column.split(";", -1));
    assertThat(Double.valueOf(Numbers.of(cells).parse(cells.get(0))))
        .isEqualTo(Double.valueOf(value));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "2024-03-22T13:05:09.250Z",
        "2024-03-22 13:05:09,25+01:00",
        "2024/3/22 13:05:09.250 -0500",
        "22.03.2024 13:05:09,250",
        "22/03/24 13:05:09:250",
        "3/22/2024 1:05:09.25 PM",
        "22-Mar-2024 13:05:09.250",
        "March 22, 2024 13:05:09.250",
        "22. März 2024 13:05:09.250",
        "[13:05:09.250 22/03/2024]"
      })
  void datesHaveManySpellings(String text) {
    assertThat(Timestamp.parse(text).moment()).isEqualTo("2024-03-22T13:05:09.250");
  }

  @Test
  void aDateWithTwoMeaningsGivesNoMoment() {
    assertThat(Timestamp.parse("01/02/2024 10:00:00").moment()).isNull();
  }
}
