package dev.leadwise.recordings.table;

import static org.assertj.core.api.Assertions.assertThat;

import dev.leadwise.recordings.Inputs;
import dev.leadwise.recordings.Read;
import dev.leadwise.recordings.ReadOptions;
import dev.leadwise.recordings.recording.Channel;
import dev.leadwise.recordings.roles.Role;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Our own files, in the layouts that the devices' apps write. */
class DeviceExportTest {
  private static final int ROWS = 1300;

  @TempDir Path folder;

  private Read read(String name, String head, IntFunction<String> row) throws IOException {
    return Read.of(Files.writeString(folder.resolve(name), head + Tables.rows(ROWS, row)));
  }

  private static double at(int row) {
    return Tables.signal(row / 250.0);
  }

  @Test
  void openSignalsHasItsRateInJsonAndACounterThatShowsLostRows() throws IOException {
    String head =
        """
        # OpenSignals Text File Format
        # {"20:16": {"sensor": ["EDA", "ECGBIT"], "column": ["nSeq", "I1", "A1", "A2"], "time": "9:05:01.5", "date": "2019-2-7", "position": 0, "sampling rate": 100, "label": ["A1", "A2"]}}
        # EndOfHeader
        """;
    Read read = read("a.txt", head, i -> (i < 500 ? i : i + 3) % 16 + "\t0\t7\t" + at(i) + "\t");
    assertThat(read.channels())
        .extracting(Channel::label)
        .containsExactly("I1", "A1 EDA", "A2 ECG");
    assertThat(read.roles()).containsExactly(Role.OTHER, Role.OTHER, Role.ECG);
    assertThat(read.rateHz()).isEqualTo(100);
    assertThat(Arrays.copyOfRange(read.samples().get(2), 499, 504))
        .containsExactly(at(499), Double.NaN, Double.NaN, Double.NaN, at(500));
    assertThat(read.start()).isEqualTo("2019-02-07T09:05:01.5");
  }

  @Test
  void polarHasThreeClocksAndAnAccelerometerInAFileOfItsOwn() throws IOException {
    LocalDateTime start = LocalDateTime.parse("2024-05-01T08:00:00.001");
    Files.writeString(
        folder.resolve("Polar_H10_1_ACC.txt"),
        "Phone timestamp;sensor timestamp [ns];X [mg];Y [mg];Z [mg]\n"
            + Tables.rows(
                300,
                i ->
                    start.plusNanos(2_000_000_000L + 20_000_000L * i)
                        + ";"
                        + (599_616_002_000_000_000L + 20_000_000L * i)
                        + ";"
                        + i * 37 % 101
                        + ";0;990"));
    Read read =
        read(
            "Polar_H10_1_ECG.txt",
            "Phone timestamp;sensor timestamp [ns];timestamp [ms];ecg [uV]\n",
            i ->
                start.plusNanos(i / 73 * 561_000_000L)
                    + ";"
                    + (599_616_000_000_000_000L + 7_692_308L * i)
                    + ";"
                    + 7.692308 * i
                    + ";"
                    + at(i));
    assertThat(read.channels())
        .containsExactly(
            new Channel("ecg", "uV", 130),
            new Channel("ACC X", "mg", 50),
            new Channel("ACC Y", "mg", 50),
            new Channel("ACC Z", "mg", 50));
    assertThat(read.first()).containsExactly(Tables.samples(ROWS, 250));
    assertThat(read.start()).isEqualTo(start);
    assertThat(read.samples().get(1)).hasSize(500).endsWith(Double.NaN);
    assertThat(Arrays.copyOfRange(read.samples().get(1), 99, 102))
        .containsExactly(Double.NaN, 0, 37);
    assertThat(Inputs.expand(folder)).extracting(Inputs::name).containsExactly("Polar_H10_1_ECG");
  }

  @Test
  void anAccelerometerThatStartsEarlierOnAnUptimeClockIsCut() throws IOException {
    Path acc =
        Files.writeString(
            folder.resolve("motion.csv"),
            "ms,x,y,z\n" + Tables.rows(900, i -> (4000 + 20 * i) + "," + i * 37 % 101 + ",0,1"));
    Path ecg =
        Files.writeString(
            folder.resolve("a.csv"),
            "ms,ecg\n" + Tables.rows(ROWS, i -> (5000 + 4 * i) + "," + at(i)));
    Read read = Read.of(ecg, new ReadOptions(Double.NaN, acc));
    assertThat(read.roles()).containsExactly(Role.ECG, Role.ACC, Role.ACC, Role.ACC);
    assertThat(read.samples().get(1)).startsWith(50 * 37 % 101, 51 * 37 % 101);
  }

  @Test
  void shimmerDeclaresItsSeparatorAndHasARowOfUnits() throws IOException {
    String head =
        "\"sep=\t\"\n"
            + "S_Timestamp_Unix_CAL\tS_Accel_LN_X_CAL\tS_ECG_EMG_Status1_CAL\tS_ECG_LL-RA_24BIT_CAL"
            + "\t\n"
            + "ms\tm/(s^2)\tno_units\tmV\t\n";
    Read read =
        read("a.csv", head, i -> (1.7e12 + i * 1000.0 / 512) + "\t9.8\t128\t" + at(i) + "\t");
    assertThat(read.roles()).containsExactly(Role.ACC, Role.OTHER, Role.ECG);
    assertThat(read.channels().get(2))
        .isEqualTo(new Channel("S_ECG_LL-RA_24BIT_CAL", "mV", 512, "ECG_LL-RA_24BIT_CAL"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"Shimmer_ecg", "RESP", "Accel", "EMG_left", "Time_2"})
  void theNameOfAShimmerDeviceGivesNoRole(String device) throws IOException {
    String head =
        """
        @_TimestampSync_Unix_CAL\t@_ECG_LL-RA_24BIT_CAL\t@_ECG_RESP_24BIT_CAL\t@_Ext_Exp_A7_CAL\t@_Temperature_BMP280_CAL\t
        ms\tmV\tmV\tmVolts\tDegrees Celsius\t
        """;
    Read read =
        read(
            "a.csv",
            head.replace("@", device),
            i -> (1.7e12 + 4 * i) + "\t" + at(i) + "\t1\t2\t30\t");
    assertThat(read.roles()).containsExactly(Role.ECG, Role.OTHER, Role.OTHER, Role.OTHER);
    assertThat(read.channels().get(0).label()).isEqualTo(device + "_ECG_LL-RA_24BIT_CAL");
    assertThat(read.rateHz()).isEqualTo(250);
  }

  @Test
  void shimmersHeadingsMayBeInAnyLetterCase() throws IOException {
    Read read =
        read(
            "a.csv",
            "RESP_TIMESTAMP_UNIX_CAL,resp_ecg_ll-ra_24bit_cal\nms,mV\n",
            i -> 4 * i + "," + at(i));
    assertThat(read.roles()).containsExactly(Role.ECG);
  }

  @ParameterizedTest
  @ValueSource(strings = {"°C", "Degrees Celsius", "kPa", "mmHg", "bpm", "kOhms", "deg/s"})
  void aUnitOfAnotherQuantityRulesALeadOut(String unit) throws IOException {
    Read read =
        read("a.csv", "time,ECG patch (" + unit + "),ECG (mV)\n", i -> i / 250.0 + ",30," + at(i));
    assertThat(read.roles()).containsExactly(Role.OTHER, Role.ECG);
  }

  @ParameterizedTest
  @CsvSource({"true, .", "false, .", "true, ','"})
  void labChartNamesItsChannelsAndUnitsInLinesOfKeys(boolean timed, char decimal)
      throws IOException {
    String head =
        "Interval=|0.004 s/ExcelDateTime=|4.53529375e+04|01-03-24 22:30:00/TimeFormat=|StartOfBlock/DateFormat=|/"
            + "ChannelTitle=|Pulse|ECG/Range=|10.000 V|2.000 mV/UnitName=|mmHg|*/TopValue=|180.5|*/BottomValue=|-0.9|*/";

    Read read =
        read(
            "a.txt",
            head.replace('|', '\t').replace('/', '\n').replace('.', decimal),
            i ->
                ((timed ? Tables.format("%.3f\t", i / 250.0) : "") + "80.5\t" + at(i))
                        .replace('.', decimal)
                    + (i == 9 ? "\t#* Cough" : ""));

    assertThat(read.channels())
        .containsExactly(new Channel("Pulse", "mmHg", 250), new Channel("ECG", "mV", 250));
    assertThat(read.samples().get(1)).containsExactly(Tables.samples(ROWS, 250));
    assertThat(read.start()).isEqualTo("2024-03-01T22:30");
    assertThat(read.warnings()).isEmpty();
  }

  @Test
  void movesenseHasCommentsAndElapsedSeconds() throws IOException {
    Read read =
        read(
            "a.csv",
            "# created 2025-08-15T10:36:37.485Z\n# device Movesense 1\n\"Elapsed time\",\"ECG\"\n",
            i -> i / 125.0 + "," + at(i));
    assertThat(read.channels()).containsExactly(new Channel("ECG", "", 125));
    assertThat(read.start()).isEqualTo("2025-08-15T10:36:37.485");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "Name,Secret Name/Date of Birth,\"Jan 1, 1990\"/Recorded Date,2024-05-01 07:30:12"
            + " +0200/Sample Rate,512 hertz///Lead,Lead I/Unit,µV//|.|Lead I",
        "Name,Secret Name/Geburtstag,01.01.1990/Aufzeichnungsdatum,2024-05-01 07:30:12"
            + " +0200/Messrate,512 Hertz///Ableitung,Ableitung I/Einheit,µV//|,|Ableitung I"
      })
  void appleWatchHasOneColumnUnderKeysAndValues(String head, char decimal, String label)
      throws IOException {
    Read read =
        read("a.csv", head.replace('/', '\n'), i -> Double.toString(at(i)).replace('.', decimal));
    assertThat(read.channels()).containsExactly(new Channel(label, "µV", 512));
    assertThat(read.first()).containsExactly(Tables.samples(ROWS, 250));
    assertThat(read.start()).isEqualTo("2024-05-01T07:30:12");
    assertThat(read.warnings()).isEmpty();
  }
}
