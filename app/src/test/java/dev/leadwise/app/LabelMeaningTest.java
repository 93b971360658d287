package dev.leadwise.app;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.leadwise.reports.results.StoredResults;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What {@code evaluate} and {@code audit} make of rows that overlap, or are spelt otherwise. */
class LabelMeaningTest {
  @TempDir Path in;
  @TempDir Path out;

  private void label(String... rows) throws IOException {
    Files.writeString(
        in.resolve("labels.csv"),
        "record,channel,start_s,end_s,label,group,cause\n" + String.join("\n", rows));
  }

  @Test
  void evaluateCountsOneLabelForASegmentThatWasMarkedOver() throws IOException {
    PausedHeart.write(in, "a", "ECG (mV)");
    label(
        "a.csv,ECG,0,10,artifact",
        "a,ECG,10,20,artifact",
        "a,*,60,70,artifact,,muscle",
        "a,ECG,80,9999,artifact",
        "a,ECG,0,10,clean,leadwise-view",
        "a,*,10,20,clean,leadwise-view",
        "a,ECG,60,70,clean,leadwise-view",
        "a,ECG,80,90,clean,leadwise-view");

    JsonNode figures = Run.succeeding("evaluate", in, "--json").json();

    assertThat(figures.get("clean").asInt()).isEqualTo(4);
    assertThat(figures.get("artifact").asInt()).isZero();
    assertThat(figures.has("labelled_muscle")).isFalse();
  }

  @Test
  void aChannelThatIsNoCandidateIsNamedWithThoseThatAre() throws IOException {
    PausedHeart.write(in, "a", "ECG (mV)");
    label("a,V5,0,10,clean");
    Run.succeeding("analyze", in, "--out", out);

    assertThat(Run.of("evaluate", in).err())
        .contains("names the channel \"V5\" of a, and the candidates are ECG.");
    assertThat(Run.succeeding("audit", out, "--out", out).err()).contains("left out: \"V5\" of a");
  }

  @Test
  void aChannelInAnotherSpellingIsTheSameToEvaluateAndToTheExamples() throws IOException {
    PausedHeart.write(in, "a", "ECG 1 (mV)");
    label("a,*,0,10,artifact", "a,ECG 1,10,20,artifact", "a,ecg1,0,20,clean");

    JsonNode figures = Run.succeeding("evaluate", in, "--json").json();
    Run.succeeding("features", in, "--out", out.resolve("features.csv"));

    assertThat(figures.get("clean").asInt()).isEqualTo(1);
    assertThat(figures.get("artifact").asInt()).isZero();
    assertThat(Files.readAllLines(out.resolve("features.csv")))
        .filteredOn(row -> row.contains(",labels,"))
        .hasSize(2)
        .allMatch(row -> row.contains(",clean,labels,"));
  }

  @Test
  void aRecordThatNearlyNamesARecordingIsPointedOut() throws IOException {
    Run.succeeding("analyze", PausedHeart.write(in, "cu03", "ECG (mV)"), "--out", out);
    label("CU3.csv,ECG,0,10,clean", "cu30,ECG,0,10,clean");

    assertThat(Run.succeeding("audit", out, "--out", out).err()).contains("left out: \"CU3.csv\".");
  }

  @Test
  void aFullyMarkedStudyHasNoIntervalHoweverItsRowsAreSpelt() throws IOException {
    PausedHeart.write(in, "a", "ECG (mV)");
    Run.succeeding("analyze", in, "--out", out);
    label("a.csv,ecg,0,90,clean", "a,*,30,50,artifact");

    assertThat(Run.succeeding("audit", out, "--out", out).err())
        .contains("100% of 9 agree; corrected coverage 77.8%" + System.lineSeparator());
    assertThat(out.resolve("audit.html"))
        .content()
        .contains("no interval")
        .doesNotContain("95% int");
  }

  @Test
  void aMarkOnAChannelThatWasNotSelectedSaysNothingOfAUsableVerdict() throws IOException {
    Run.succeeding("analyze", Run.simulated(in, 1), "--out", out);
    StoredResults tables = StoredResults.read(out.resolve("simulated-1-sinus"));
    assertThat(tables.reasons()).contains("");
    label(
        IntStream.range(0, 6)
            .filter(k -> tables.selected()[k] >= 0)
            .mapToObj(
                k ->
                    "simulated-1-sinus,%s,%d,%d,artifact"
                        .formatted(
                            tables.selected()[k] == 0 ? "ECG2" : "ECG1", 10 * k, 10 * k + 10))
            .toArray(String[]::new));
    assertThat(Run.succeeding("audit", out, "--out", out).err()).doesNotContain("agree");

    label("simulated-1-sinus,*,0,60,artifact");
    assertThat(Run.succeeding("audit", out, "--out", out).err())
        .contains("of 6 agree; corrected coverage 0%");
  }
}
