package dev.leadwise.reports;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.ZoneId;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WallClockTest {
  @ParameterizedTest
  @CsvSource({
    "2024-03-31T01:30:00, Europe/Berlin, 1799, 2024-03-31 01:59:59",
    "2024-03-31T01:30:00, Europe/Berlin, 1800, 2024-03-31 03:00:00",
    "2024-10-27T01:30:00, Europe/Berlin, 5400, 2024-10-27 02:00:00",
    "2024-03-31T01:30:00, , 1800, 2024-03-31 02:00:00",
    ", Europe/Berlin, 1800, 0:30:00"
  })
  void theClockChangesOnlyWhereTheZoneIsKnown(
      String start, ZoneId zone, int seconds, String shown) {
    assertThat(WallClock.of(start, 9000, zone).moment(seconds)).isEqualTo(shown);
  }
}
