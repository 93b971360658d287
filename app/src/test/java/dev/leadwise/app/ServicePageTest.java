package dev.leadwise.app;

import static org.assertj.core.api.Assertions.assertThat;

import dev.leadwise.app.service.Served;
import dev.leadwise.app.service.StreamClient;
import dev.leadwise.recordings.Recordings;
import dev.leadwise.recordings.recording.MemoryRecording;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIf;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;
import org.openqa.selenium.Dimension;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;

@EnabledIf("dev.leadwise.app.Browser#isInstalled")
class ServicePageTest {
  @TempDir Path root;
  private ChromeDriver browser;
  private Served served;
  private String expectedErrors = "401";

  private void open(String token) throws IOException {
    served = new Served(root, Served.ROOMY, token);
    browser = Browser.open(root);
    browser.get(served.address().toString());
  }

  @AfterEach
  void theConsoleHasNoError() {
    try {
      assertThat(browser.manage().logs().get("browser").getAll())
          .allMatch(entry -> entry.getMessage().matches("(?s).*(" + expectedErrors + ").*"));
    } finally {
      browser.quit();
      served.close();
    }
  }

  private WebElement find(String selector) {
    return browser.findElement(By.cssSelector(selector));
  }

  @Test
  void aFileGivesItsReport() throws IOException {
    open(null);
    find("#file").sendKeys(Run.simulated(root, 1).toString());

    browser.switchTo().frame(find("#report[src]"));

    assertThat(find("#waveforms canvas").isDisplayed()).isTrue();
    assertThat(find("h1").getText()).isEqualTo("simulated-1-sinus");
  }

  @Test
  void theSimulatedArmbandPlaysBehindAToken() throws IOException {
    open("0123456789abcdef");
    find("#token-label:not([hidden]) input").sendKeys("0123456789abcdef", Keys.TAB);
    find("#model option");

    find("#play").click();

    assertThat(find("#verdict strong").getText()).matches("\\d+ bpm on \\w+|Not usable: \\w+");
    assertThat(find("#monitor[width]").getSize().getHeight()).isGreaterThan(300);
  }

  @Test
  void anotherClientsStreamCanBeWatched() throws Exception {
    open(null);
    MemoryRecording armband =
        Recordings.read(Run.simulated(root, 1), r -> MemoryRecording.load(r, 99));
    StreamClient device = served.stream("");
    String id = device.declare(armband.channels(), 0).get("id").asText();
    find("#streams option[value='" + id + "']").click();
    find("#verdict .note");

    device.send(armband, 0, 17);

    find("#verdict strong");
    assertThat(find("#verdict").getText()).contains("<b>Anna</b>, 0 to 10 s");
    // Meters are taken down once the signal stops, so it goes on until they have been read.
    String meters = "unknown";
    for (int second = 17; meters.contains("unknown"); second++) {
      device.send(armband, second, second + 1);
      meters = find("#meters").getText();
    }
    // This simulation's first lead comes off at 10 s.
    assertThat(meters)
        .matches("ECG1\\sno contact\\s(ECG\\d\\s(good|fair), \\d+ dB\\s*(best\\s*)?){2}")
        .containsOnlyOnce("best");

    find("#live.stale");
    assertThat(find("#verdict").getText()).startsWith("No current reading").doesNotContain("bpm");
    assertThat(find("#meters .state").getText()).isEqualTo("unknown");

    expectedErrors = "503|net::ERR_";
    served.close();
    find("#health:not([hidden])");
    find("#play").click();
    assertThat(find("#problem:not([hidden])").getText()).startsWith("The service did not answer");
  }

  @Test
  void theLastFileWinsAndItsFaultIsShownByItsName() throws IOException {
    expectedErrors = "422";
    open(null);
    browser.manage().window().setSize(new Dimension(500, 400));
    Path slow = Run.simulated(root, 5);
    Path noRate =
        Files.write(
            root.resolve("no-rate.csv"),
            Arrays.stream(Recordings.read(slow, r -> MemoryRecording.load(r, 20)).samples(0))
                .mapToObj(Double::toString)
                .toList());
    // The first reply is held back until the test lets it go.
    browser.executeScript(
        """
        const send = fetch, held = new Promise(go => { window.letGo = go; });
        window.fetch = (path, options) => path.includes('.edf')
          ? window.slowReply = send(path, {...options, signal: null}).then(reply => held.then(() => reply))
          : send(path, options);
        """);

    find("#file").sendKeys(slow.toString());
    find("#file").sendKeys(noRate.toString());
    WebElement problem = find("#file-problem:not([hidden])");

    assertThat(problem.getText())
        .startsWith("no-rate.csv: The sampling rate is unknown")
        .endsWith("Give it in the rate field above.");
    assertThat(
            browser.executeScript(
                "return arguments[0].getBoundingClientRect().bottom <= innerHeight", problem))
        .isEqualTo(true);

    find("#rate").sendKeys("250", Keys.TAB);
    find("#save:not([hidden])");
    browser.executeAsyncScript("letGo(); slowReply.then(() => setTimeout(arguments[0], 300))");

    assertThat(find("#save").getDomAttribute("download")).isEqualTo("no-rate.html");
  }
}
