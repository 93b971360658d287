package dev.leadwise.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.leadwise.datasets.simulation.Rhythm;
import dev.leadwise.datasets.simulation.SeededRandom;
import dev.leadwise.datasets.simulation.SyntheticHeart;
import dev.leadwise.features.signal.Samples;
import dev.leadwise.recordings.recording.Text;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIf;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.openqa.selenium.By;
import org.openqa.selenium.chrome.ChromeDriver;

/** All signals here are simulated. */
class PlacementTest {
  private static final int RATE_HZ = 250;

  @TempDir Path root;

  private static double[] heart(long seed, double rateHz, double seconds) {
    return Samples.scaled(
        SyntheticHeart.create(
                new SeededRandom(seed), Rhythm.SINUS, 60 + 3 * (double) seed, seconds, rateHz)
            .axes()
            .get(0),
        1000);
  }

  private static double[] noisy(double[] x, double gain, double noise, long seed) {
    Random random = new Random(seed);
    return Arrays.stream(x).map(value -> gain * value + noise * random.nextGaussian()).toArray();
  }

  private Path table(String name, double rateHz, Map<String, double[]> channels)
      throws IOException {
    Files.createDirectories(root.resolve("in"));
    return Files.write(
        root.resolve("in").resolve(name + ".csv"),
        Stream.concat(
                Stream.of(
                    "# Sample rate: " + rateHz + " Hz",
                    channels.keySet().stream()
                        .map(label -> label + " (uV)")
                        .collect(Collectors.joining(","))),
                IntStream.range(0, channels.values().iterator().next().length)
                    .mapToObj(
                        i ->
                            channels.values().stream()
                                .map(x -> Text.number(x[i], 2))
                                .collect(Collectors.joining(","))))
            .toList());
  }

  private Run survey(Object... flags) {
    return Run.of(
        Stream.concat(
                Stream.of("survey", root.resolve("in"), "--out", root.resolve("out")),
                Stream.of(flags))
            .toArray());
  }

  private List<String> ranks() throws IOException {
    return Files.readAllLines(root.resolve("out/survey.csv")).stream()
        .map(row -> row.replaceFirst("^([^,]*,[^,]*),.*", "$1"))
        .toList();
  }

  /** Twelve electrodes around an arm, and a lead across it each 30 degrees. */
  private Path dipole(int angleDeg) throws IOException {
    for (int subject = 1; subject <= 3; subject++) {
      double[] heart = heart(subject, RATE_HZ, 40);
      Map<String, double[]> channels = new LinkedHashMap<>(Map.of("Chest", noisy(heart, 1, 3, 1)));
      for (int at = 0; at < 360; at += 30) {
        channels.put(
            "E" + at,
            noisy(heart, 0.04 * Math.cos(Math.toRadians(at - angleDeg)), 6, 1000L * subject + at));
      }
      table("s" + subject, RATE_HZ, channels);
    }
    return Files.writeString(
        root.resolve("ring.json"),
        IntStream.range(0, 6)
            .mapToObj(
                n ->
                    "{'name': '<i>%s', 'weights': {'E%s': 1, 'E%s': -1}, 'angle_deg': %s}"
                        .formatted(n, 30 * n, 30 * n + 180, 30 * n))
            .collect(
                Collectors.joining(
                    ",", "{'format': 'leadwise-montage', 'version': 1, 'leads': [", "]}"))
            .replace('\'', '"'));
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 60, 150})
  void aDipoleAroundAnArmGivesItsAngle(int angleDeg) throws IOException {
    Run run = survey("--montage", dipole(angleDeg), "--reference-ecg", "Chest");

    assertThat(run.err().replaceAll("[^ -~\n]", ""))
        .containsPattern("QRS is best at " + angleDeg + "\\D");
    assertThat(ranks().get(1)).isEqualTo("1,<i>" + angleDeg / 30);
    assertThat(ranks().get(6)).isEqualTo("6,<i>" + (angleDeg + 90) / 30 % 6);
  }

  @Test
  void gradedNoiseGivesItsOrderAndADeadLeadNoRank() throws IOException {
    for (int subject = 1; subject <= 4; subject++) {
      double[] heart = heart(subject, RATE_HZ, 30);
      table(
          "s" + subject,
          RATE_HZ,
          new TreeMap<>(
              Map.of(
                  "ECG1",
                  noisy(heart, 1, 90, 1),
                  "ECG2",
                  noisy(heart, -1, 10, 2),
                  "ECG3",
                  new double[heart.length],
                  "ECG4",
                  noisy(heart, 1, 30, 3))));
    }
    table("brief", RATE_HZ, Map.of("ECG1", heart(1, RATE_HZ, 4)));

    Run run = survey();

    assertThat(ranks()).containsExactly("rank,lead", "1,ECG2", "2,ECG4", "3,ECG1");
    assertThat(run.err())
        .contains(
            "ECG3 is left out, since it is dead",
            "brief.csv: It has too few beats",
            "ECG2 is ahead of every other lead");
    assertThat(run.status()).isEqualTo(1);
  }

  @Test
  void aSubjectFarFromTheOthersIsLeftOutAndCounted() throws IOException {
    double[] heart = heart(1, RATE_HZ, 20);
    for (int subject = 1; subject <= 6; subject++) {
      table(
          "s" + subject,
          RATE_HZ,
          Map.of("ECG1", noisy(heart, 1, subject == 6 ? 2 : 30 + 2 * subject, subject)));
    }
    survey();
    List<String> rows = Files.readAllLines(root.resolve("out/survey.csv"));
    assertThat(
            rows.get(1)
                .split(",", -1)[List.of(rows.get(0).split(",", -1)).indexOf("snr_db_outliers")])
        .isEqualTo("1");
  }

  @Test
  void aMissingElectrodeIsNamedAndNothingIsInvented() throws IOException {
    double[] heart = heart(1, RATE_HZ, 30);
    table("a", RATE_HZ, Map.of("Ch8", noisy(heart, 1, 5, 1), "Ch10", noisy(heart, -0.5, 5, 2)));

    assertThat(survey("--montage", "zhu-2019").err())
        .contains("the electrode TR is missing", "nothing is ranked");
    assertThat(root.resolve("out")).doesNotExist();
    assertThat(survey("--montage", "escalona-2022").err())
        .contains("Lead-6 is left out, since the electrode Ch9 is missing");
    assertThat(ranks()).hasSize(3);
  }

  private void coarseSquares() throws IOException {
    double[] heart = heart(1, RATE_HZ, 20);
    for (int square : new int[] {1, 13, 25}) {
      double size = square == 13 ? 1 : 0.2;
      table(
          "q" + square,
          RATE_HZ,
          Map.of(
              "TL",
              noisy(heart, -size, 9, 1),
              "TR",
              noisy(heart, 0.3 * size, 9, 2),
              "BL",
              noisy(heart, -0.2 * size, 9, 3),
              "BR",
              noisy(heart, size, 9, 4)));
    }
    Files.writeString(
        root.resolve("in/subjects.csv"), "record,subject,site\nq1,A,1\nq13,A,front 13\nq25,A,25\n");
  }

  @Test
  void coarseSquaresNameTheRegionAndWhatToRecordNext() throws IOException {
    coarseSquares();

    assertThat(survey("--montage", "zhu-2019", "--modules", 4).err())
        .contains(
            "the square front 13",
            "front 7, front 8, front 9, front 12",
            "That takes 2 rounds",
            "3 rounds and 66 leads");
    assertThat(ranks()).hasSize(19).contains("1,21/28");
  }

  @Test
  @EnabledIf("dev.leadwise.app.Browser#isInstalled")
  void thePagesDrawWithNoError() throws IOException {
    ChromeDriver browser = Browser.open(root);
    try {
      survey("--montage", dipole(60), "--reference-ecg", "Chest");
      browser.get(root.resolve("out/survey.html").toUri().toString());
      assertThat(browser.findElements(By.cssSelector("#polar canvas[width]"))).hasSize(3);
      assertThat(browser.findElement(By.cssSelector(".answer")).getText()).startsWith("<i>2");

      Run.succeeding(
          "calibrate",
          root.resolve("in/s1.csv"),
          "--reference",
          root.resolve("in/s1.csv"),
          "--out",
          root.resolve("out"));
      browser.get(root.resolve("out/calibration.html").toUri().toString());
      assertThat(browser.findElement(By.cssSelector("#overlay[width]")).isDisplayed()).isTrue();

      coarseSquares();
      survey("--montage", "zhu-2019");
      browser.get(root.resolve("out/survey.html").toUri().toString());
      assertThat(browser.findElement(By.cssSelector("#torso[width]")).isDisplayed()).isTrue();
      assertThat(browser.manage().logs().get("browser").getAll()).isEmpty();
    } finally {
      browser.quit();
    }
  }

  @ParameterizedTest
  @CsvSource({"0.3725, 60", "-12.0015, 60", "4.2, 100"})
  void thePapersGainAndOffsetAndAKnownLagAreRecoveredFromANoisyCopy(double lagS, int deviceSeconds)
      throws IOException {
    double[] fine = heart(2, 2000, 150);
    Path reference =
        table(
            "reference",
            1000,
            Map.of(
                "ECG",
                noisy(
                    IntStream.range(0, 70_000).mapToDouble(i -> fine[40_000 + 2 * i]).toArray(),
                    1,
                    5,
                    1)));
    Path device =
        table(
            "device",
            RATE_HZ,
            Map.of(
                "ECG",
                noisy(
                    IntStream.range(0, deviceSeconds * RATE_HZ)
                        .mapToDouble(
                            i -> fine[40_000 - (int) Math.round(2000 * lagS) + 8 * i] - 17.23)
                        .toArray(),
                    1 / 1.0137,
                    20,
                    2)));

    JsonNode found = Run.succeeding("calibrate", device, "--reference", reference, "--json").json();

    assertThat(found.get("gain").asDouble()).isCloseTo(1.0137, within(0.003));
    assertThat(found.get("offset").asDouble()).isCloseTo(17.23, within(0.7));
    assertThat(found.get("lag_s").asDouble()).isCloseTo(lagS, within(0.0005));
    assertThat(found.get("rmse").asDouble()).isCloseTo(19, within(3.0));
  }

  @Test
  void twoHeartsDoNotMatchAndShortedInputsGiveTheNoiseFloor() throws IOException {
    Path one = table("one", RATE_HZ, Map.of("ECG", noisy(heart(1, RATE_HZ, 60), 1, 5, 1)));
    Path shorted =
        table(
            "shorted",
            RATE_HZ,
            Map.of("ECG", noisy(DoubleStream.generate(() -> 93).limit(15_000).toArray(), 1, 7, 1)));

    assertThat(
            Run.of(
                    "calibrate",
                    one,
                    "--reference",
                    table("other", RATE_HZ, Map.of("ECG", heart(2, RATE_HZ, 60))))
                .err())
        .contains("do not match");
    assertThat(Run.of("calibrate", one).err()).contains("holds an ECG");
    JsonNode floor = Run.succeeding("calibrate", shorted, "--json").json();
    assertThat(new double[] {floor.get("offset").asDouble(), floor.get("noise_rms").asDouble()})
        .containsExactly(new double[] {93, 7}, within(0.2));
  }
}
