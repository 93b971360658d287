package dev.leadwise.app;

import static org.assertj.core.api.Assertions.assertThat;

import dev.leadwise.app.service.Served;
import dev.leadwise.app.service.StreamClient;
import dev.leadwise.recordings.Recordings;
import dev.leadwise.recordings.recording.MemoryRecording;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIf;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;

@EnabledIf("dev.leadwise.app.Browser#isInstalled")
class ServicePageTest {
  @TempDir Path root;
  private ChromeDriver browser;
  private Served served;

  private void open(String token) throws IOException {
    served = new Served(root, Served.ROOMY, token);
    browser = Browser.open(root);
    browser.get(served.address().toString());
  }

  @AfterEach
  void theConsoleHasNoError() {
    try {
      assertThat(browser.manage().logs().get("browser").getAll())
          .allMatch(entry -> entry.getMessage().contains("401"));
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
  }
}
