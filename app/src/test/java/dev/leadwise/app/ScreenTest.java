package dev.leadwise.app;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.leadwise.inference.internal.selection.SelectedBy;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIf;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.interactions.Actions;

/** What a reviewer has on the screen, at a laptop's size and a phone's. */
@EnabledIf("dev.leadwise.app.Browser#isInstalled")
class ScreenTest extends ViewerInBrowser {
  @ParameterizedTest
  @ValueSource(ints = {1280, 400})
  void theVerdictThePickedStripAndTheAxisAreInViewTogether(int width) {
    screen(width);
    for (String page : List.of("review?queue=random", REPORT + "#t=0,10")) {
      open(page);
      for (int n = 0; n < 12; n++) {
        // The first steps go through the list, and the rest down the strips.
        press("Segment at", n < 7 ? Keys.ARROW_RIGHT : Keys.ARROW_DOWN);
        for (String part : List.of("#segment-title", "#time-axis", ".active canvas")) {
          assertThat(isOnScreen(part)).as("%s at step %d of %s", part, n, page).isTrue();
        }
        if (n >= 7
            && !browser
                .executeScript("return document.querySelector('.active + .candidate') !== null")
                .equals(true)) {
          break;
        }
      }
    }
  }

  @Test
  void theAddressHoldsTheEpisodeAndAPauseHasNoBeatMarks() {
    browser.get(study.resolve("out/paused/report.html").toUri() + "#t=0,10");
    await("Segment at 0:00:00");
    browser.findElement(By.cssSelector("#episodes a")).click();
    await("Segment at 0:00:30");
    press("Segment at 0:00:40", ".");
    browser.navigate().refresh();
    await("Segment at 0:00:40");

    assertThat(text("#segment-facts")).contains("Under two beats");
    assertThat(
            (Long)
                browser.executeAsyncScript(
                    "decodeWaveforms(data.waveforms[4]).then(waveforms => arguments[0](beatsOn({waveforms, verdict: verdictAt(columns, words, 4)}, 0).length))"))
        .isLessThan(2);
    browser.navigate().back();
    await("Segment at 0:00:00");
    browser.findElement(By.cssSelector("#gap a")).click();
    await("Segment at 0:00:30");
  }

  @Test
  void theHeartsBeatsAreTheSameOnAllStripsAndAPauseRulesOutWhatADetectorPicked() {
    open(REPORT);
    String marks =
        """
        const [heart, own, reason] = arguments, candidates = own.map(() => ({grade: 'none', reason: 'artifact'}));
        const view = {verdict: {reason, candidates}, waveforms: {heart, candidates: own.map(beats => ({beats}))}};
        return own.map((_, c) => beatsOn(view, c).map(beat => beat.seconds + (beat.doubtful ? '?' : '')).join(' '));
        """;
    List<?> heart =
        List.of(Map.of("seconds", 1, "p_beat", 0.99), Map.of("seconds", 2, "p_beat", 0.89));
    // The third is a lead of another heart.
    List<?> found = List.of(List.of(), List.of(), List.of(3, 4, 5));

    assertThat(browser.executeScript(marks, heart, found, "artifact"))
        .isEqualTo(List.of("1 2?", "1 2?", "3? 4? 5?"));
    assertThat(browser.executeScript(marks, heart, found, "no_beats"))
        .isEqualTo(List.of("1", "1", ""));
    assertThat(browser.executeScript(marks, null, found, "no_beats"))
        .isEqualTo(List.of("", "", ""));
  }

  @Test
  void theSelectionIsExplainedByItsRecordedReasonAndNeverByAGuess() {
    open(REPORT);
    Map<?, ?> said =
        (Map<?, ?>)
            browser.executeScript(
                """
                const candidates = [['ECG1', 'beats', 10, 0], ['ECG2', 'beats', 12, 0], ['PCA', 'none', 20, 3]]
                    .map(([label, grade, snrDb, hiddenBeats]) => ({label, grade, snrDb, hiddenBeats}));
                return Object.fromEntries(words.selected_by.map(selectedBy =>
                  [selectedBy, explainSelection({selected: 0, grade: 'beats', selectedBy, candidates}, recording.settings)]));
                """);

    assertThat(said.get("shows_all_beats"))
        .isEqualTo(
            "Lead ECG1 is selected: it shows every beat. PCA has a higher SNR, but hides 3 beats.");
    assertThat(said.get(""))
        .isEqualTo(
            "Lead ECG1 is selected, though ECG2 has a higher SNR. Analyze the recording again to see why.");
    assertThat(said.values())
        .as("each reason has its own words")
        .hasSize(SelectedBy.values().length + 1)
        .doesNotHaveDuplicates()
        .noneMatch("Lead ECG1 is selected."::equals);
  }

  @Test
  void theDownArrowScrollsThroughTheWholeReport() {
    open(REPORT);
    String picked = text(".active strong");
    browser.executeScript(
        "stage.enter(); document.activeElement.blur(); addEventListener('keydown', e => { window.taken = e.defaultPrevented; })");
    press("Segment at", Keys.ARROW_DOWN);
    assertThat(browser.executeScript("return taken")).isEqualTo(false);
    assertThat(text(".active strong")).isEqualTo(picked);

    // In the panel it picks the next strip, and after the last it scrolls again.
    browser.executeScript("stage.enter(); document.querySelector('.candidate').click()");
    press("Segment at", Keys.ARROW_DOWN.toString().repeat(5));
    assertThat(browser.executeScript("return taken")).isEqualTo(true);
    press("Segment at", Keys.ARROW_DOWN);
    assertThat(browser.executeScript("return taken")).isEqualTo(false);
  }

  @Test
  void aSwipeMeasuresNothingAndPicksNoStrip() {
    screen(400);
    open(REPORT + "#t=0,10");
    String picked = text(".active strong");
    Object y =
        browser.executeScript(
            "return [...document.querySelectorAll('.candidate:not(.active) canvas')].map(c => c.getBoundingClientRect().top + 20).find(y => document.elementFromPoint(200, y)?.matches('.paper canvas'))");
    for (int x = 300; x >= 200; x -= 10) {
      browser.executeCdpCommand(
          "Input.dispatchTouchEvent",
          Map.of(
              "type",
              x == 300 ? "touchStart" : "touchMove",
              "touchPoints",
              List.of(Map.of("x", x, "y", y))));
    }
    browser.executeCdpCommand(
        "Input.dispatchTouchEvent", Map.of("type", "touchEnd", "touchPoints", List.of()));

    assertThat(browser.executeScript("return document.getElementById('calipers')")).isNull();
    assertThat(text(".active strong")).isEqualTo(picked);
  }

  @ParameterizedTest
  @ValueSource(ints = {1280, 400})
  void theTableOfPeriodsIsWhole(int width) {
    screen(width);
    open(REPORT);

    assertThat(
            browser.executeScript(
                "const own = document.querySelector('.periods .scroll'); return own.scrollWidth - own.clientWidth"))
        .isEqualTo(0L);
  }

  @Test
  void aPrintedHeadingIsNoButtonWhichChromiumWouldNotRepeat() {
    browser.get(viewer.address() + "audit");
    browser.executeCdpCommand("Emulation.setEmulatedMedia", Map.of("media", "print"));
    try {
      assertThat(
              browser.findElement(By.cssSelector("#recordings th button")).getCssValue("display"))
          .isEqualTo("contents");
    } finally {
      browser.executeCdpCommand("Emulation.setEmulatedMedia", Map.of("media", ""));
    }
  }

  @Test
  void theMapOfHoursFollowsTheClockThroughDaylightSaving() throws IOException {
    // A flat line of 200 minutes, which is quick to analyze.
    String edf = Files.readString(study.resolve("in/" + SINUS + ".edf"), ISO_8859_1);
    int header = Integer.parseInt(edf.substring(184, 192).strip());
    int records = Integer.parseInt(edf.substring(236, 244).strip());
    int recordBytes = (edf.length() - header) / records;
    int wanted = records * 200 / 3;
    Path night = own.resolve("night.edf");
    Files.writeString(
        night,
        edf.substring(0, 88)
            + "%-80s31.03.2400.45.00".formatted("Startdate 31-MAR-2024 X X X")
            + edf.substring(184, 192)
            + "%-44s%-8d".formatted("", wanted)
            + edf.substring(244, header),
        ISO_8859_1);
    Files.write(night, new byte[wanted * recordBytes], StandardOpenOption.APPEND);
    Path out = own.resolve("out");
    Run.succeeding(
        "analyze",
        night,
        "--out",
        out,
        "--ecg",
        "ECG1",
        "--emg",
        "none",
        "--acc",
        "none",
        "--model",
        "paper",
        "--time-zone",
        "Europe/Berlin");
    Run.succeeding("audit", out, "--out", out);
    browser.get(out.resolve("audit.html").toUri().toString());

    browser.findElement(By.id("coverage-map")).sendKeys(Keys.ARROW_RIGHT);
    assertThat(text("#map-cell")).startsWith("night, from 2024-03-31 01:00:00:");
    new Actions(browser).sendKeys(Keys.ARROW_RIGHT).perform();
    assertThat(text("#map-cell")).isEqualTo("night, 02:00: not recorded.");
    new Actions(browser).sendKeys(Keys.ARROW_RIGHT, Keys.ENTER).perform();
    assertThat(text("#range")).isEqualTo("Showing 2024-03-31 03:00:00 to 2024-03-31 04:00:00.");
    assertThat(browser.getCurrentUrl()).endsWith("#t=4500,8100");

    browser.navigate().back();
    browser.findElement(By.cssSelector("#recordings a[href$='#t=0,12000']")).click();
    assertThat(text("#range")).endsWith("to 2024-03-31 05:05:00.");
  }
}
