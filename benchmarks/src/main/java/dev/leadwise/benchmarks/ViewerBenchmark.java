package dev.leadwise.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.leadwise.features.signal.Samples;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.time.Duration;
import java.util.Locale;
import org.openqa.selenium.By;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;

/**
 * Times a running {@code leadwise view} in a browser: its first page, and a step to the next
 * segment.
 */
public final class ViewerBenchmark {
  private static final int STEPS = 60;

  /** A quick reviewer looks at each segment this long, and the page fetches ahead meanwhile. */
  private static final long LOOK_MILLIS = 500;

  private ViewerBenchmark() {}

  /** Takes the viewer's address, and the paths of Chromium and of its driver. */
  public static void main(String[] arguments) throws IOException, InterruptedException {
    String address = arguments[0];
    ChromeDriver browser = open(new File(arguments[1]), new File(arguments[2]));
    try {
      browser.manage().timeouts().implicitlyWait(Duration.ofMinutes(1));
      for (String load : new String[] {"first", "second"}) {
        long start = System.nanoTime();
        browser.get(address);
        // Asking for a size makes the browser lay the page out.
        Object rows =
            browser.executeScript(
                "return document.body.offsetHeight && recordings.tBodies[0].rows.length");
        System.out.printf(
            Locale.ROOT,
            "The page of %s recordings, %s load: %.0f ms%n",
            rows,
            load,
            (System.nanoTime() - start) / 1e6);
      }
      String report =
          requireNonNull(
              browser.findElement(By.cssSelector("#recordings td a")).getDomProperty("href"));
      timeSteps(browser, "in the random sample", address + "review?queue=random");
      timeSteps(browser, "in one recording", report);
    } finally {
      browser.quit();
    }
  }

  private static ChromeDriver open(File chromium, File driver) {
    ChromeOptions options =
        new ChromeOptions()
            .setBinary(chromium)
            .addArguments(
                "--headless",
                "--disable-gpu",
                "--disable-background-networking",
                "--window-size=1300,1000");
    if ("root".equals(System.getProperty("user.name"))) {
      options.addArguments("--no-sandbox");
    }
    return new ChromeDriver(
        new ChromeDriverService.Builder().usingDriverExecutable(driver).build(), options);
  }

  private static void timeSteps(ChromeDriver browser, String where, String page)
      throws IOException, InterruptedException {
    String script;
    try (InputStream in =
        requireNonNull(ViewerBenchmark.class.getResourceAsStream("next-segment.js"))) {
      script = new String(in.readAllBytes(), UTF_8) + "timeNextSegment(arguments[0]);";
    }
    browser.get(page);
    browser.executeScript(
        "arguments[0].scrollIntoView()", browser.findElement(By.cssSelector("#waveforms canvas")));
    double[] millis = new double[STEPS];
    for (int n = 0; n < STEPS; n++) {
      Thread.sleep(LOOK_MILLIS);
      millis[n] =
          ((Number) requireNonNull(browser.executeAsyncScript(script), "A segment was not drawn."))
              .doubleValue();
    }
    System.out.printf(
        Locale.ROOT,
        "The next segment %s: median %.0f ms, 95th percentile %.0f ms, of %d%n",
        where,
        Samples.median(millis),
        Samples.quantile(millis, 0.95),
        STEPS);
  }
}
