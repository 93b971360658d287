package dev.leadwise.app;

import static org.assertj.core.api.Assertions.assertThat;

import dev.leadwise.app.viewer.Viewer;
import dev.leadwise.datasets.reference.Label;
import dev.leadwise.reports.results.Summary;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIf;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WindowType;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.interactions.Actions;

/** A reviewer at {@code leadwise view}, in a browser. */
@EnabledIf("dev.leadwise.app.Browser#isInstalled")
class ReviewTest {
  private static final String FIRST = "report?recording=simulated-1-sinus#t=0,10";

  @TempDir Path root;
  private Path in;
  private Path out;
  private Viewer viewer;
  private ChromeDriver browser;

  @BeforeEach
  void view() throws IOException {
    in = root.resolve("in");
    out = root.resolve("out");
    Run.succeeding("simulate", "--out", in, "--count", 3, "--minutes", 2);
    for (String name : List.of("simulated-1-sinus", "simulated-2-af", "simulated-3-ectopic")) {
      // The marks are then all that there is to train on.
      Files.delete(in.resolve(name + ".beats.csv"));
    }
    Run.succeeding("analyze", in, "--out", out);
    viewer = new Viewer(out, new Viewer.Options(null, null, null, 0));
    browser = Browser.open(root);
  }

  @AfterEach
  void close() throws IOException {
    browser.quit();
    viewer.close();
  }

  private String text(String selector) {
    return browser.findElement(By.cssSelector(selector)).getText();
  }

  /** Presses keys, and waits until the page shows a text that starts so. */
  private void press(String awaited, CharSequence... keys) {
    new Actions(browser).sendKeys(keys).perform();
    browser.findElement(
        By.xpath("//body[.//*[@aria-busy='false']]//*[@id][starts-with(., '" + awaited + "')]"));
  }

  private void open(String page) {
    browser.get(viewer.address() + page);
    text("#waveforms canvas");
    browser.executeScript("document.getElementById('segment').scrollIntoView()");
  }

  private List<Label> labels() throws IOException {
    return Label.read(in.resolve("labels.csv"));
  }

  @Test
  void theKeyboardAloneGivesTwentyMarksThatTheAuditAndTrainRead() throws IOException {
    browser.get(viewer.address());
    press("1 of 36", "4");
    press("1 of 36", "l");
    for (int n = 1; n <= 20; n++) {
      // One verdict in ten is contradicted.
      boolean clean = text("#segment-title").endsWith(": usable") != (n % 10 == 0);
      press(clean ? "Saved: clean" : "Saved: artifact", clean ? "c" : "a");
      text(".mark:not(:empty)");
      press(n + 1 + " of 36", Keys.ARROW_RIGHT);
    }
    assertThat(labels()).hasSize(20);
    assertThat(labels().stream().map(Label::record).distinct()).hasSize(3);
    assertThat(browser.manage().logs().get("browser").getAll()).isEmpty();

    assertThat(Run.succeeding("audit", out, "--out", out).err())
        .contains("90% (69.9 to 97.2) of 20 agree; corrected coverage");
    browser.get(viewer.address() + "audit");
    assertThat(text("#agreeing")).isEqualTo("90% (69.9 to 97.2)");
    long clean = labels().stream().filter(Label::clean).count();
    String trained = Run.succeeding("train", in, "--out", root.resolve("mine.json")).err();
    Matcher disputed = Pattern.compile("Left out: (\\d+), since their beats").matcher(trained);
    int leftOut = disputed.find() ? Integer.parseInt(disputed.group(1)) : 0;
    assertThat(leftOut).isLessThanOrEqualTo(5 * 6);
    assertThat(leftOut <= 6)
        .as("at most the candidates of one segment, unless that is a known failure")
        .isEqualTo(
            !Files.readString(Path.of("docs/models.md"))
                .contains("`train uses all marks but one`"));
    assertThat(trained).contains("From labels.csv: " + (6 * clean - leftOut) + " clean");
  }

  @Test
  void twoTabsLoseNothingAndAStretchCanBeUndone() throws IOException {
    Files.writeString(
        in.resolve("labels.csv"),
        "record,channel,start_s,end_s,label,note\nother,ECG1,0,10,clean,mine\n");
    open(FIRST);
    String firstTab = browser.getWindowHandle();
    browser.switchTo().newWindow(WindowType.TAB);
    open("report?recording=simulated-2-af#t=20,30");
    press("Saved: artifact (muscle)", "m");
    browser.switchTo().window(firstTab);
    press("Segment at 0:00:20", "l", "f", ".", ".");
    press("Saved: artifact (rhythm) on all channels of simulated-1-sinus, 0:00:00 to 0:00:30", "r");
    assertThat(labels())
        .extracting(l -> l.record() + " " + l.endSeconds() + " " + l.cause())
        .containsExactly(
            "other 10.0 null", "simulated-2-af 30.0 MUSCLE", "simulated-1-sinus 30.0 RHYTHM");
    press("Undone", "z");
    assertThat(labels()).extracting(Label::record).containsExactly("other", "simulated-2-af");

    viewer.close();
    press("Not saved: clean on all channels", "c");
    assertThat(text("#mark-problem")).contains("no longer answers");
    assertThat(in.resolve("labels.csv")).content().contains("other,ECG1,0,10,clean,mine\n");
  }

  @Test
  void marksThatTheBrowserHoldsAreAddedOnRequest() throws IOException {
    browser.get(viewer.address());
    browser.executeScript(
        "localStorage.setItem(arguments[0], arguments[1])",
        "leadwise-marks-1:" + Summary.read(out.resolve("simulated-1-sinus")).input().sha256(),
        "{\"0 ECG1\":\"clean\",\"7 PCA\":\"artifact\"}");
    open(FIRST);
    browser.findElement(By.cssSelector("#import:not([hidden])")).click();
    assertThat(text(".mark:not(:empty)")).isEqualTo("marked clean");
    assertThat(labels())
        .extracting(l -> l.channel() + " " + l.startSeconds() + " " + l.clean())
        .containsExactly("ECG1 0.0 true", "PCA 70.0 false");
  }

  @Test
  void everyPageFitsAPhone() {
    browser.executeCdpCommand(
        "Emulation.setDeviceMetricsOverride",
        Map.of("width", 400, "height", 800, "deviceScaleFactor", 1, "mobile", false));
    Map.of(
            "study",
            "#recordings",
            "audit",
            "#coverage-map[width]",
            FIRST,
            "#waveforms canvas",
            "review?queue=random",
            "#waveforms canvas")
        .forEach(
            (page, drawn) -> {
              browser.get(viewer.address() + page);
              text(drawn);
              assertThat(
                      (Long) browser.executeScript("return document.documentElement.scrollWidth"))
                  .as(page)
                  .isLessThanOrEqualTo(400);
            });
    assertThat(browser.manage().logs().get("browser").getAll()).isEmpty();
  }
}
