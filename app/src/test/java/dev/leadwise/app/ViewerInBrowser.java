package dev.leadwise.app;

import dev.leadwise.app.viewer.Viewer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.interactions.Actions;

/** A small study in the viewer, and one browser for all the tests of a class. */
abstract class ViewerInBrowser {
  static final String SINUS = "simulated-1-sinus";
  static final String REPORT = "report?recording=" + SINUS;

  @TempDir static Path study;
  static ChromeDriver browser;

  @TempDir Path own;
  Path labels;
  Viewer viewer;

  @BeforeAll
  static void analyze() throws IOException {
    Path periods =
        Files.writeString(
            study.resolve("periods.csv"),
            "period,start,end\nwalking to the station,0,110\nbed time,110,999\n");
    Run.succeeding(
        "analyze",
        Run.simulated(study.resolve("in"), 3),
        PausedHeart.write(study.resolve("in"), "paused", "ECG (mV)"),
        "--out",
        study.resolve("out"),
        "--periods",
        periods);
    browser = Browser.open(study);
  }

  @AfterAll
  static void quit() {
    browser.quit();
  }

  @BeforeEach
  void view() throws IOException {
    labels = own.resolve("labels.csv");
    viewer = new Viewer(study.resolve("out"), new Viewer.Options(null, null, labels, 0));
    screen(1280);
  }

  @AfterEach
  void close() throws IOException {
    browser.get("about:blank");
    viewer.close();
  }

  static void screen(int width) {
    browser.executeCdpCommand(
        "Emulation.setDeviceMetricsOverride",
        Map.of("width", width, "height", 800, "deviceScaleFactor", 1, "mobile", false));
  }

  static String text(String selector) {
    return browser.findElement(By.cssSelector(selector)).getText();
  }

  /** Presses keys, and waits until the page shows a text that starts so. */
  static void press(String awaited, CharSequence... keys) {
    new Actions(browser).sendKeys(keys).perform();
    await(awaited);
  }

  static void await(String text) {
    browser.findElement(
        By.xpath(
            "//body[.//*[@aria-busy='false']]//*[@id][not(@hidden)][starts-with(., '"
                + text
                + "')]"));
  }

  void open(String page) {
    browser.get(viewer.address() + page);
    text("#segment[aria-busy=false] canvas[width]");
  }

  /** Whether nothing hides the element's top or its bottom. */
  static boolean isOnScreen(String selector) {
    return (Boolean)
        browser.executeScript(
            """
            const own = document.querySelector(arguments[0]), box = own.getClientRects()[0];
            return [box.top + 2, box.bottom - 2].every(y => own.contains(document.elementFromPoint(box.left + 20, y)));
            """,
            selector);
  }
}
