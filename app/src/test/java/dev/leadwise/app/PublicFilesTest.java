package dev.leadwise.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import dev.leadwise.recordings.Inputs;
import dev.leadwise.reports.results.Summary;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@EnabledIfSystemProperty(named = "leadwise.data", matches = ".+")
class PublicFilesTest {
  private static final Path DATA = Path.of(System.getProperty("leadwise.data", ""), "data");

  @TempDir Path out;

  private static List<NamedCsvRecord> table(Path path) throws IOException {
    try (CsvReader<NamedCsvRecord> csv = CsvReader.builder().ofNamedCsvRecord(path)) {
      return csv.stream().toList();
    }
  }

  @Test
  void inspectAgreesWithEveryExpectedChannel() throws IOException {
    Map<String, JsonNode> inspected = new HashMap<>();
    for (NamedCsvRecord row : table(DATA.resolve("formats/expected.csv"))) {
      String file = row.getField("file");
      if (!inspected.containsKey(file)) {
        inspected.put(
            file,
            Run.succeeding("inspect", DATA.resolve("formats").resolve(file), "--json").json());
      }
      JsonNode channel =
          inspected.get(file).get("channels").get(Integer.parseInt(row.getField("index")));
      for (String key : List.of("label", "unit", "samples", "missing")) {
        assertThat(channel.get(key).asText()).as("%s %s", row, key).isEqualTo(row.getField(key));
      }
      for (String key : List.of("rate_hz", "min", "max", "mean")) {
        double expected = Double.parseDouble(row.getField(key));
        assertThat(channel.get(key).asDouble())
            .as("%s %s", row, key)
            .isCloseTo(expected, within(1e-9 + 2e-6 * Math.abs(expected)));
      }
    }
    assertThat(inspected).hasSize(20);
  }

  @Test
  void everyQuirkGivesTheVerdictsOfTheCleanFile() throws IOException {
    Run.succeeding("analyze", DATA.resolve("quirks"), "--out", out);
    List<NamedCsvRecord> clean = table(out.resolve("clean/segments.csv"));
    assertThat(clean).hasSize(6).allMatch(row -> row.getField("usable").equals("true"));
    assertThat(out.toFile().list()).hasSize(13);
    for (String name : out.toFile().list()) {
      List<NamedCsvRecord> rows = table(out.resolve(name).resolve("segments.csv"));
      assertThat(rows).as(name).hasSize(name.contains("cut") ? 5 : 6);
      for (int r = 0; r < rows.size(); r++) {
        boolean gap = name.startsWith("gap") && r == 2;
        assertThat(rows.get(r).getField("reason")).as(name).isEqualTo(gap ? "missing" : "");
        if (!gap) {
          assertThat(Double.parseDouble(rows.get(r).getField("heart_rate_bpm")))
              .as(name)
              .isCloseTo(Double.parseDouble(clean.get(r).getField("heart_rate_bpm")), within(0.05));
        }
      }
    }
  }

  @ParameterizedTest
  @CsvSource({
    "ecg_sample.txt, 200, 1",
    "supine_1min.txt, 1000, 6",
    "ecg_test1.csv, 256, 1",
    "ecg_test_w.csv, 256, 0"
  })
  void deviceExportsAreUsableAtTheirOwnRate(String file, double rateHz, long usable)
      throws IOException {
    Run.succeeding("analyze", DATA.resolve("formats/devices").resolve(file), "--out", out);
    Summary summary = Summary.read(out.resolve(Inputs.name(Path.of(file))));
    assertThat(summary.settings().ecg()).doesNotContain("DI");
    assertThat(summary.settings().ratesHz().values())
        .isNotEmpty()
        .allMatch(rate -> Math.abs(rate - rateHz) < 0.03);
    assertThat(summary.coverage().usable()).isEqualTo(usable);
  }

  @ParameterizedTest
  @CsvSource({
    "apple-watch/ecg_2021-12-17.csv, 513.625, 1",
    "apple-watch/ecg_2023-07-04.csv, 513.625, 1",
    "movesense.csv, 198.949, 1",
    "hexoskin, 256, 6",
    "hexoskin-whole, 256, 6",
    "holter.ecg, 1000, 12",
    "unisens, 200, 5",
    "biopac-student-lab.txt, 1000, 2"
  })
  void realExportsAreReadWithNoFlags(String file, double rateHz, int channels) throws IOException {
    JsonNode found =
        Run.succeeding("inspect", DATA.resolve("exports").resolve(file), "--json")
            .json()
            .get("channels");
    assertThat(found).hasSize(channels);
    assertThat(found.get(0).get("role").asText()).isEqualTo("ecg");
    assertThat(found.get(0).get("rate_hz").asDouble()).isCloseTo(rateHz, within(0.01));
  }

  @Test
  void aRealPulseWaveIsNotAnalyzedAsAnEcg() throws IOException {
    JsonNode found =
        Run.succeeding("inspect", DATA.resolve("exports/bids"), "--json").json().get("channels");
    assertThat(found.findValuesAsText("label"))
        .containsExactly("cardiac", "respiratory", "trigger");
    assertThat(found.findValuesAsText("role")).containsOnly("other");
  }

  @Test
  void hexoskinsAxesAddUpToGravity() throws IOException {
    JsonNode found =
        Run.succeeding("inspect", DATA.resolve("exports/hexoskin"), "--json")
            .json()
            .get("channels");
    assertThat(
            Math.sqrt(
                IntStream.range(3, 6)
                    .mapToDouble(c -> Math.pow(found.get(c).get("mean").asDouble(), 2))
                    .sum()))
        .isCloseTo(1, within(0.1));
  }
}
