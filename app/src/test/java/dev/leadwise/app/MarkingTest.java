package dev.leadwise.app;

import static org.assertj.core.api.Assertions.assertThat;

import dev.leadwise.app.viewer.Viewer;
import dev.leadwise.datasets.reference.Label;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIf;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WindowType;

/** What the page says of marks, undos and queues. */
@EnabledIf("dev.leadwise.app.Browser#isInstalled")
class MarkingTest extends ViewerInBrowser {
  @Test
  void aStripThatWasScrolledAwayIsShownAndNotMarked() throws IOException {
    screen(400);
    open(REPORT + "#t=0,10");
    browser.executeScript("document.querySelector('.candidate').click(); strips.scrollTop = 9999");

    press("Not marked: ECG1 was off the screen", "c");
    assertThat(labels).doesNotExist();
    press("Saved: clean on ECG1", "c");
    press("Nothing changed", "c");
    assertThat(Label.read(labels)).hasSize(1);
  }

  @Test
  void anUndoThatFailsIsTriedAgainAndOneThatCameTooLateIsRefused() throws IOException {
    open(REPORT + "#t=0,10");
    press("Saved: clean", "c");
    press("Segment at 0:00:10", ".");
    press("Saved: artifact", "a");
    // The request arrives, and its reply is lost.
    browser.executeScript(
        "const real = fetch; fetch = (...all) => { fetch = real; return real(...all).then(() => Promise.reject()); }");
    press("Not undone", "z");
    press("Undone: artifact", "z");
    assertThat(Label.read(labels)).extracting(Label::clean).containsExactly(true);

    press("Segment at 0:00:00", ",");
    press("Saved: no mark", "u");
    String first = browser.getWindowHandle();
    browser.switchTo().newWindow(WindowType.TAB);
    open(REPORT + "#t=0,10");
    press("Saved: artifact", "a");
    browser.close();
    browser.switchTo().window(first);
    press("Not undone. That mark has been changed since", "z");
    assertThat(Label.read(labels)).extracting(Label::clean).containsExactly(false);
  }

  @Test
  void aTypedRowIsShownHoweverItNamesTheRecordingAndTheChannel() throws IOException {
    Files.writeString(labels, "record,channel,start_s,end_s,label\npaused.csv,ecg,0,10,artifact\n");
    open("report?recording=paused#t=0,10");

    assertThat(text(".mark:not(:empty)")).isEqualTo("marked artifact");
    press("Nothing changed. A row of labels.csv that was not written here is kept", "u");
  }

  @Test
  void theSampleSaysWhichMarkCounts() {
    open("review?queue=random#recording=" + SINUS + "&t=" + 10 * firstUsable());
    String selected = text(".active strong").replace(" (selected)", "");
    await("The audit counts the mark on " + selected);

    press("Not counted yet: the audit needs the mark on " + selected, Keys.ARROW_DOWN, "a");
    assertThat(text("#progress")).isEqualTo("0 marked");
    press("The audit counts this segment as clean", Keys.ARROW_UP, "c");
    await("1 marked");
  }

  private long firstUsable() {
    open(REPORT);
    return (Long) browser.executeScript("return columns.reasons.indexOf('0')");
  }

  @Test
  void theAddressHoldsThePlaceInAQueueWhichSaysWhenItIsFinished() {
    open("review?queue=heart");
    press("2 of 2", Keys.ARROW_RIGHT);
    press("2 of 2, 10 s later", ".");
    browser.navigate().refresh();
    await("2 of 2, 10 s later");
    press("Segment at 0:00:40", ",");
    browser.findElement(By.id("recording")).click();
    text("#timeline");
    browser.navigate().back();
    await("Segment at 0:00:40");

    press("Saved", "r");
    await("1 marked");
    press("This is the end of the queue, and 1 of its segments has no mark", Keys.ARROW_RIGHT);
    browser.findElement(By.id("first-unmarked")).click();
    await("Segment at 0:00:30");
    press("This queue is finished", "r");
    press("1 marked", "z");
  }

  @Test
  void afterANewAnalysisThePageSaysSoAndThenShowsOnlyTheNewOne() throws IOException {
    Path input = study.resolve("in/paused.csv");
    Path out = own.resolve("out");
    Run.succeeding("analyze", input, "--out", out);
    viewer.close();
    viewer = new Viewer(out, new Viewer.Options(null, null, labels, 0));
    open("report?recording=paused#t=0,10");
    assertThat(text("#segment-quality")).contains("SNR");

    Run.succeeding("analyze", input, "--out", out, "--model", "paper");
    press("Not saved", "c");
    press("Segment at 0:01:20", ".", ".", ".", ".", ".", ".", ".", ".");
    assertThat(text("#outdated")).contains("analyzed again");
    assertThat(browser.executeScript("return waveforms.querySelector('canvas')")).isNull();
    assertThat(labels).doesNotExist();

    browser.findElement(By.id("reload")).click();
    text("#waveforms canvas");
    assertThat(text("#segment-title")).startsWith("Segment at 0:01:20");
    assertThat(text("#segment-quality")).isEmpty();
  }
}
