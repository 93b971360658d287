package dev.leadwise.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.leadwise.features.signal.Samples;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.net.URLEncoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.Locale;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.openqa.selenium.By;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;

/**
 * Times a running {@code leadwise view} in a browser: its first page, a step to the next segment,
 * and saving a mark.
 */
public final class ViewerBenchmark {
  private static final int STEPS = 60;
  private static final int MARKS = 10_000;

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
      timeMarks(browser, address);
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
    String script = resource("next-segment.js") + "timeNextSegment(arguments[0]);";
    show(browser, page);
    time("The next segment " + where, n -> browser.executeAsyncScript(script));
  }

  /** It fills the viewer's file of marks, which must not exist, and removes it afterwards. */
  private static void timeMarks(ChromeDriver browser, String address)
      throws IOException, InterruptedException {
    JsonNode names = fetch(address + "queue?queue=random").get("recordings");
    String first = URLEncoder.encode(names.get(0).asText(), UTF_8);
    Path file = Path.of(fetch(address + "marks?recording=" + first).get("file").asText());
    StringBuilder rows = new StringBuilder("record,channel,start_s,end_s,label,group,cause\n");
    for (int n = 0; n < MARKS; n++) {
      int start = 10 * (n / names.size());
      rows.append(
          String.format(
              Locale.ROOT,
              "%s,*,%d,%d,clean,leadwise-view,\n",
              names.get(n % names.size()).asText(),
              start,
              start + 10));
    }
    Files.writeString(file, rows, StandardOpenOption.CREATE_NEW);
    try {
      String script = resource("save-mark.js") + "timeMark(arguments[0], arguments[1]);";
      show(browser, address + "review?queue=random");
      time(
          "Saving a mark among " + MARKS,
          n -> browser.executeAsyncScript(script, n % 2 == 0 ? "a" : "c"));
    } finally {
      Files.delete(file);
    }
  }

  private static JsonNode fetch(String address) throws IOException {
    try (InputStream in = URI.create(address).toURL().openStream()) {
      return new ObjectMapper().readTree(in);
    }
  }

  private static String resource(String name) throws IOException {
    try (InputStream in = requireNonNull(ViewerBenchmark.class.getResourceAsStream(name))) {
      return new String(in.readAllBytes(), UTF_8);
    }
  }

  private static void show(ChromeDriver browser, String page) {
    browser.get(page);
    browser.findElement(By.cssSelector("#waveforms canvas"));
    browser.executeScript("document.getElementById('segment').scrollIntoView()");
  }

  /** An action gives its milliseconds, or null if it failed. */
  private static void time(String what, IntFunction<@Nullable Object> action)
      throws InterruptedException {
    double[] millis = new double[STEPS];
    for (int n = 0; n < STEPS; n++) {
      Thread.sleep(LOOK_MILLIS);
      millis[n] = ((Number) requireNonNull(action.apply(n), what + " failed.")).doubleValue();
    }
    System.out.printf(
        Locale.ROOT,
        "%s: median %.0f ms, 95th percentile %.0f ms, of %d%n",
        what,
        Samples.median(millis),
        Samples.quantile(millis, 0.95),
        STEPS);
  }
}
