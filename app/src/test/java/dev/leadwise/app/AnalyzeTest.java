package dev.leadwise.app;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.leadwise.features.signal.BandPass;
import dev.leadwise.features.signal.Resampler;
import dev.leadwise.recordings.Recordings;
import dev.leadwise.recordings.files.Sha256;
import dev.leadwise.recordings.recording.Channel;
import dev.leadwise.recordings.recording.MemoryRecording;
import dev.leadwise.reports.results.Summary;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AnalyzeTest {
  @TempDir Path root;
  private Path in;
  private Path out;
  private Path input;
  private Path result;

  @BeforeEach
  void simulate() {
    in = root.resolve("in put");
    out = root.resolve("out");
    input = Run.simulated(in, 1.1);
    result = out.resolve("simulated-1-sinus");
  }

  private List<String> lines(String file) throws IOException {
    return Files.readAllLines(result.resolve(file));
  }

  private void relabel(int signal, String label) throws IOException {
    byte[] bytes = Files.readAllBytes(input);
    System.arraycopy("%-16s".formatted(label).getBytes(US_ASCII), 0, bytes, 256 + 16 * signal, 16);
    Files.write(input, bytes);
  }

  @Test
  void theResultFolderKeepsTheContractInAGermanLocale() throws IOException {
    Locale before = Locale.getDefault();
    Locale.setDefault(Locale.GERMANY);
    Run run;
    try {
      run = Run.succeeding("analyze", in, "--out", out, "--model", "paper");
    } finally {
      Locale.setDefault(before);
    }
    assertThat(run.out()).isEmpty();
    assertThat(run.err()).contains("% usable", "channels:", "report.html").doesNotContain("\033");
    assertThat(result.toFile().list())
        .containsExactlyInAnyOrder(
            "segments.csv",
            "channels.csv",
            "beats.csv",
            "hrv.csv",
            "summary.json",
            "selected.edf",
            "report.html");
    assertThat(lines("segments.csv"))
        .hasSize(8)
        .startsWith(
            "start_s,end_s,usable,reason,channel,p_clean,heart_rate_bpm,acc_power_g2,start_time,snr_db,grade,cause,selected_by");
    assertThat(lines("segments.csv"))
        .anyMatch(
            row ->
                row.matches(
                    "\\d+,\\d+,true,,\\w+,0\\.\\d+,\\d+\\.\\d+,0\\.\\d+,,[\\d.]*,(beats|waveform),,\\w+"));
    assertThat(lines("segments.csv").get(7)).startsWith("60,66,false,short,,0,,");
    assertThat(lines("channels.csv"))
        .hasSize(1 + 7 * 5)
        .startsWith(
            "start_s,channel,usable,reason,p_clean,heart_rate_bpm,snr_db,grade,hidden_beats");
    assertThat(lines("beats.csv")).startsWith("time_s,channel,interval_s,p_beat");
    Summary summary = Summary.read(result);
    assertThat(summary.input().sha256()).isEqualTo(Sha256.of(input));
    assertThat(summary.coverage().usable())
        .isEqualTo(lines("segments.csv").stream().filter(row -> row.contains(",true,")).count());
  }

  @Test
  void theSelectedSignalIsTheBandPassedLeadInMicrovolts() throws IOException {
    Run.succeeding("analyze", input, "--out", out, "--ecg", "ecg2", "--threshold", 0);
    MemoryRecording selected =
        Recordings.read(result.resolve("selected.edf"), r -> MemoryRecording.load(r, 100));
    double[] expected =
        BandPass.ECG.apply(
            new Resampler(250, 256)
                .apply(Recordings.read(input, r -> MemoryRecording.load(r, 100)).samples(1)));
    assertThat(selected.channels()).containsExactly(new Channel("ECG selected", "uV", 256));
    assertThat(selected.samples(0)).hasSize(66 * 256);
    assertThat(Arrays.copyOfRange(selected.samples(0), 1000, 15_000))
        .containsExactly(Arrays.copyOfRange(expected, 1000, 15_000), within(0.1));
    assertThat(Files.readString(result.resolve("selected.edf"), ISO_8859_1))
        .contains("EDF+C", "\024channel ECG2\024", "+60\0256\024BAD short\024");
  }

  @Test
  void badInputsGetALineEachAndTheOthersGoOn() throws IOException {
    byte[] good = Files.readAllBytes(input);
    Files.write(in.resolve("a-empty.edf"), new byte[0]);
    Path cut = Files.write(in.resolve("b-cut.edf"), Arrays.copyOf(good, 700));
    Files.writeString(
        in.resolve("c-no-ecg.edf"), new String(good, ISO_8859_1).replace("ECG", "EEG"), ISO_8859_1);
    Run run = Run.of("analyze", root.resolve("absent.edf"), in, "--out", out);
    assertThat(run.status()).isEqualTo(1);
    assertThat(run.err())
        .contains("no such file", "is empty", "cut off within its header", "No channel is an ECG")
        .doesNotContain("Exception");
    assertThat(Files.readAllLines(out.resolve("failures.csv")))
        .hasSize(5)
        .startsWith("input,error");
    assertThat(out.toFile().list()).containsExactlyInAnyOrder("failures.csv", "simulated-1-sinus");

    Files.write(cut, good);
    Run.succeeding("analyze", cut, "--out", out);
    assertThat(Files.readAllLines(out.resolve("failures.csv")))
        .hasSize(4)
        .noneMatch(row -> row.contains("b-cut"));
  }

  @Test
  void aFailedRunLeavesTheEarlierResult() throws IOException {
    Run.succeeding("analyze", input, "--out", out);
    List<String> before = lines("segments.csv");
    assertThat(Run.of("analyze", input, "--out", out, "--ecg", "ECG4").err())
        .contains("There is no channel \"ECG4\". The file has ECG1, ECG2, ECG3, EMG");
    assertThat(lines("segments.csv")).isEqualTo(before);
    Run.succeeding("analyze", input, "--out", out);
    assertThat(out.resolve("failures.csv")).doesNotExist();
  }

  @Test
  void thePatientFieldReachesNoOutput() throws IOException {
    Path input = Run.simulated(root.resolve("named"), 1);
    byte[] bytes = Files.readAllBytes(input);
    System.arraycopy("X F 02-MAY-1951 Secret_Name".getBytes(UTF_8), 0, bytes, 8, 27);
    Path results = root.resolve("results");

    Run run = Run.succeeding("analyze", Files.write(input, bytes), "--out", results);

    StringBuilder all =
        new StringBuilder(run.err() + Run.succeeding("inspect", input, "--json").out());
    try (Stream<Path> files = Files.list(results.resolve("simulated-1-sinus"))) {
      for (Path file : files.toList()) {
        all.append(Files.readString(file, ISO_8859_1));
      }
    }
    assertThat(all.indexOf("ECG1")).isPositive();
    assertThat(List.of(all.indexOf("Secret_Name"), all.indexOf("MAY-1951"))).containsOnly(-1);
  }

  @Test
  void resumeSkipsOnlyWhatIsUnchanged() throws IOException {
    Path input = Run.simulated(root.resolve("again"), 1);
    Path results = root.resolve("results");
    Function<String, Boolean> skipped =
        threshold ->
            Run.succeeding("analyze", input, "--out", results, "--resume", "--threshold", threshold)
                .err()
                .contains("unchanged");

    assertThat(Stream.of("0.5", "0.5", "0.6", "0.6").map(skipped))
        .containsExactly(false, true, false, true);
    Files.delete(results.resolve("simulated-1-sinus/beats.csv"));
    assertThat(skipped.apply("0.6")).isFalse();
    Run.simulated(root.resolve("again"), 2);
    assertThat(skipped.apply("0.6")).isFalse();
    assertThat(results.toFile().list()).containsExactly("simulated-1-sinus");
  }

  @Test
  void labelsAndNamesStayText() throws IOException {
    relabel(0, "=ECG<img src=x>");
    relabel(1, "ECG,\"{{name}}");
    Path renamed = Files.move(input, in.resolve("<b>&.edf"));
    Run.succeeding("analyze", renamed, "--out", out);
    assertThat(out.resolve("<b>&/report.html"))
        .content()
        .contains("&lt;b&gt;&amp;", "ECG&lt;img", "{{name}}")
        .doesNotContain("<img", "<b>");
    assertThat(out.resolve("<b>&/channels.csv"))
        .content()
        .contains("0,'=ECG<img src=x>,", "0,\"ECG,\"\"{{name}}\",");
  }

  @Test
  void theGateFlagsOverrideTheModel() throws IOException {
    Run.succeeding("analyze", input, "--out", out, "--acc-threshold", 0, "--hard-gate");
    assertThat(Summary.read(result).coverage().reasons()).isEqualTo(Map.of("motion", 6L));
    Run.succeeding("analyze", input, "--out", out, "--acc-threshold", "off", "--hard-gate");
    assertThat(Summary.read(result).coverage().reasons()).doesNotContainKey("motion");
  }

  @ParameterizedTest
  @CsvSource({
    "--threads, 0",
    "--threshold, 2",
    "--threshold, NaN",
    "--acc-threshold, -1",
    "--acc-unit, volt",
    "--model, absent.json",
    "--modle, paper"
  })
  void wrongUsageIsStatusTwoAndWritesNothing(String flag, String value) {
    Run run = Run.of("analyze", input, "--out", out, flag, value);
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains("leadwise analyze --help").doesNotContain("Exception");
    assertThat(out).doesNotExist();
  }

  @Test
  void theDemoSaysThatItIsSimulated() {
    assertThat(Run.succeeding("demo", "--out", out).err())
        .contains("are simulated", "report.html", "audit.html");
    assertThat(result.resolve("report.html"))
        .content()
        .contains("% usable", "Timeline")
        .doesNotContain("http:", "https:");
  }
}
