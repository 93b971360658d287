package dev.leadwise.app;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.leadwise.app.viewer.Viewer;
import dev.leadwise.datasets.reference.Label;
import dev.leadwise.reports.Wording;
import dev.leadwise.reports.results.StoredResults;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIf;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.interactions.Actions;

@EnabledIf("dev.leadwise.app.Browser#isInstalled")
class PagesTest {
  private static final String LABEL = "ECG</script><b>";
  private static final String NAME = "<i>#1 100%";

  @TempDir Path root;
  private ChromeDriver browser;
  private Path in;
  private Path out;

  @BeforeEach
  void start() {
    in = root.resolve("in");
    out = root.resolve("out");
    browser = Browser.open(in);
  }

  @AfterEach
  void theConsoleIsEmpty() {
    try {
      assertThat(browser.manage().logs().get("browser").getAll()).isEmpty();
    } finally {
      browser.quit();
    }
  }

  private WebElement find(String selector) {
    return browser.findElement(By.cssSelector(selector));
  }

  /** Of the segment, once it is drawn. */
  private String title() {
    return find("#segment[aria-busy=false] #segment-title").getText();
  }

  private void press(CharSequence... keys) {
    new Actions(browser).sendKeys(keys).perform();
  }

  private void analyzeWithMarkup() throws IOException {
    Run.succeeding("simulate", "--out", in, "--count", 2, "--minutes", 10);
    Path first = in.resolve("simulated-1-sinus.edf");
    Files.writeString(
        in.resolve(NAME + ".edf"),
        Files.readString(first, ISO_8859_1).replaceFirst("ECG1 {11}", LABEL),
        ISO_8859_1);
    Files.delete(first);
    Files.move(in.resolve("simulated-1-sinus.beats.csv"), in.resolve(NAME + ".beats.csv"));
    Run.succeeding("analyze", in, "--out", out, "--reference", in);
  }

  @Test
  void theAuditSortsAndLeadsToTheReport() throws IOException {
    analyzeWithMarkup();
    Run.succeeding("audit", out, "--out", root.resolve("audit"));
    browser.get(root.resolve("audit/audit.html").toUri().toString());
    assertThat(find(".box-plots").getText()).contains(LABEL, "The selection");
    find("#recordings th button").click();
    find("#recordings th button").click();
    assertThat(browser.findElements(By.cssSelector("#recordings td:first-child a")))
        .extracting(WebElement::getText)
        .containsExactly("simulated-2-af", NAME);
    browser.findElement(By.linkText(NAME)).click();
    assertThat(find("#agreement").isDisplayed()).isTrue();
    assertThat(find("h1").getText()).isEqualTo(NAME);
  }

  @Test
  void aReviewerZoomsClicksMarksAndSavesLabelsThatEvaluateTakes() throws Exception {
    analyzeWithMarkup();
    browser.get(out.resolve(NAME).resolve("report.html").toUri().toString());
    WebElement timeline = find("#timeline");
    new Actions(browser)
        .moveToElement(timeline)
        .clickAndHold()
        .moveByOffset(200, 0)
        .release()
        .perform();
    assertThat(find("#range").getText()).matches("Showing 0:04:\\d0 to 0:06:\\d0.");
    new Actions(browser).moveToElement(timeline).click().perform();
    assertThat(title()).startsWith("Segment at 0:05:");
    assertThat(browser.findElements(By.cssSelector("#waveforms canvas"))).hasSize(6);

    find(".candidate").click();
    press("a", Keys.ARROW_DOWN, "c", Keys.ARROW_RIGHT);
    title();
    press("c", "u", "a", "z");
    assertThat(find(".candidate strong").getText()).startsWith(LABEL);
    browser.navigate().refresh();
    assertThat(find("#save:enabled").getText()).isEqualTo("Save labels.csv (2)");
    find("#save").click();
    for (int wait = 0;
        wait < 300
            && !(Files.exists(in.resolve("labels.csv"))
                && Files.size(in.resolve("labels.csv")) > 0);
        wait++) {
      Thread.sleep(100);
    }
    assertThat(Label.read(in.resolve("labels.csv")))
        .extracting(l -> l.record() + "|" + l.channel() + "|" + l.clean())
        .containsExactly(NAME + "|" + LABEL + "|false", NAME + "|ECG2|true");
    assertThat(Run.succeeding("evaluate", in, "--json").json().get("artifact").asInt())
        .isEqualTo(1);
  }

  @Test
  void theAuditLeadsToTheWorstHourAndFirstToWhatMayBeTheHeartInIt() throws IOException {
    Path recording = Run.simulated(in, 95);
    // From 20:45, the hours hold 15, 60 and 20 minutes, so only the second is no scrap.
    Files.writeString(
        recording,
        Files.readString(recording, ISO_8859_1).replace("01.01.8500.00.00", "01.01.8520.45.00"),
        ISO_8859_1);
    Run.succeeding("analyze", recording, "--out", out, "--model", "paper");
    Run.succeeding("audit", out, "--out", out);
    long usable =
        Files.readAllLines(out.resolve("simulated-1-sinus/segments.csv")).subList(91, 451).stream()
            .filter(row -> row.contains(",true,"))
            .count();
    browser.get(out.resolve("audit.html").toUri().toString());
    browser.findElement(By.linkText(Wording.share(usable, 360))).click();
    assertThat(find("#worst").getText()).contains(Wording.share(usable, 360), "21:00:00");
    assertThat(find("#range").getText()).isEqualTo("Showing 21:00:00 to 22:00:00.");
    assertThat(title()).matches("Segment at 21:.*: may be the heart \\(no_beats\\)");
    browser.findElement(By.partialLinkText("22:00:00")).click();
    assertThat(find("#range").getText()).isEqualTo("Showing 22:00:00 to 22:20:00.");
  }

  @Test
  void theAuditsMapLeadsToAStretchByKeyboard() throws IOException {
    analyzeWithMarkup();
    Run.succeeding("audit", out, "--out", out);
    browser.get(out.resolve("audit.html").toUri().toString());
    find("#coverage-map").sendKeys(Keys.ARROW_RIGHT, Keys.ARROW_RIGHT);
    assertThat(find("#map-cell").getText()).startsWith(NAME + ", minute 2: ");
    press(Keys.ENTER);
    assertThat(find("#range").getText()).isEqualTo("Showing 0:02:00 to 0:03:00.");
    assertThat(find("h1").getText()).isEqualTo(NAME);
  }

  @Test
  void theStripHasATrueScaleInEachBandAndNoneWithoutAUnit() throws IOException {
    Run.succeeding(
        "analyze",
        PausedHeart.write(in, "volts", "ECG (mV)"),
        PausedHeart.write(in, "counts", "ECG"),
        "--out",
        out);
    browser.get(out.resolve("volts/report.html").toUri() + "#t=0,10");
    title();
    browser.executeScript("document.getElementById('segment').scrollIntoView()");
    assertThat(find("#scale").getText())
        .isEqualTo("A large box is 0.2 s by 0.5 mV, which is the standard gain.");
    Object recorded =
        browser.executeScript("return document.querySelector('#waveforms canvas').toDataURL()");
    press("b");
    assertThat(find("#band-name").getText()).startsWith("wide");
    assertThat(
            browser.executeScript("return document.querySelector('#waveforms canvas').toDataURL()"))
        .isNotEqualTo(recorded);
    press("+");
    assertThat(find("#scale").getText()).contains("250 µV", "2 times");
    // The strip is 70 large boxes wide, so this is 5 boxes by 4.
    double box = find("#waveforms canvas").getSize().getWidth() / 70.0;
    new Actions(browser)
        .clickAndHold(find("#waveforms canvas"))
        .moveByOffset((int) Math.round(5 * box), (int) Math.round(4 * box))
        .release()
        .perform();
    assertThat(find("#calipers").getText())
        .matches("(99\\d|100\\d) ms \\(60 bpm\\), (0.99\\d?|1|1.01) mV");

    browser.get(out.resolve("counts/report.html").toUri().toString());
    assertThat(title()).as("the page opens on the pause").contains("0:00:30: may be the heart");
    assertThat(find("#scale").getText()).contains("no unit");
    new Actions(browser)
        .clickAndHold(find("#waveforms canvas"))
        .moveByOffset(75, 30)
        .release()
        .perform();
    assertThat(find("#calipers").getText()).endsWith("bpm)");
  }

  @Test
  void thePageGetsTheSamplesAndTheIntervalsThatWerePacked() throws IOException {
    Run.succeeding("analyze", PausedHeart.write(in, "a", "ECG (mV)"), "--out", out);
    browser.get(out.resolve("a/report.html").toUri().toString());
    List<?> shown =
        (List<?>)
            browser.executeAsyncScript(
                "decodeWaveforms(data.waveforms[1]).then(w => arguments[0]([...w.candidates[0].series[0].values]))");
    double[] lead = PausedHeart.millivolts();
    int first = 8 * PausedHeart.RATE_HZ;
    assertThat(shown.stream().mapToDouble(value -> ((Number) value).doubleValue()).toArray())
        .containsExactly(
            IntStream.range(first, first + 14 * PausedHeart.RATE_HZ)
                .mapToDouble(i -> 1000 * (lead[i] - lead[first]))
                .toArray(),
            within(15.0));
    assertThat(
            browser.executeAsyncScript(
                "decodeWaveforms(data.waveforms[0]).then(w => arguments[0](w.candidates[0].series[1].values.findIndex(Number.isFinite)))"))
        .as("the wide band is blank for the 2 s before the recording")
        .isEqualTo(2L * 128);
    assertThat(find("#tachogram[width]").isDisplayed()).isTrue();
    assertThat(find("#poincare[width]").isDisplayed()).isTrue();
  }

  @Test
  void theExplanationQuotesTheSegmentsOwnFigures() throws IOException {
    Run.succeeding("analyze", Run.simulated(in, 10), "--out", out);
    Path result = out.resolve("simulated-1-sinus");
    browser.get(result.resolve("report.html").toUri().toString());
    List<?> said =
        (List<?>)
            browser.executeScript(
                "return [...columns.reasons].map((_, k) => verdictAt(columns, words, k)).map(v => explainVerdict(v, recording.settings) + explainSelection(v, recording.settings))");
    StoredResults tables = StoredResults.read(result);
    assertThat(said).hasSize(60);
    for (int k = 0; k < said.size(); k++) {
      String sentence = (String) said.get(k);
      assertThat(sentence).doesNotContain("undefined", "null", "NaN");
      assertThat(sentence.contains("The wearer moved"))
          .as(sentence)
          .isEqualTo(tables.reasons()[k].equals("motion") && !tables.causes()[k].equals("rhythm"));
      int selected = tables.selected()[k];
      if (selected >= 0) {
        assertThat(sentence).contains(tables.candidateLabels().get(selected) + " is selected");
      }
      assertThat(sentence.contains("Every beat can be trusted"))
          .as(sentence)
          .isEqualTo(selected >= 0);
    }
  }

  @Test
  void aLongRecordingHoldsASampleAndViewServesTheRest() throws IOException {
    Run.succeeding("analyze", Run.simulated(in, 70), "--out", out);
    Path result = out.resolve("simulated-1-sinus");
    browser.get(result.resolve("report.html").toUri().toString());
    assertThat(find("#sampled").getText()).contains("seeded random draw");
    assertThat(
            browser.executeScript(
                "return [...new Set(columns.reasons)].every(r => Object.keys(data.waveforms).some(k => columns.reasons[k] === r))"))
        .isEqualTo(true);
    long absent =
        (Long)
            browser.executeScript(
                "return [...columns.reasons].findIndex((_, k) => !(k in data.waveforms))");
    assertThat(absent).isNotNegative();
    try (Viewer viewer = new Viewer(result, new Viewer.Options(null, null, null, 0))) {
      browser.get(viewer.address() + "#t=" + 10 * absent + "," + (10 * absent + 10));
      assertThat(title()).contains(Wording.moment(null, 10.0 * (double) absent));
      assertThat(browser.findElements(By.cssSelector("#waveforms canvas"))).hasSize(6);
    }
  }
}
