package dev.leadwise.app;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIf;

class LintTest {
  static boolean lintersCanRun() {
    return Stream.of("bash", "npm", "shellcheck")
        .allMatch(tool -> Browser.onPath(tool).isPresent());
  }

  @Test
  @EnabledIf("lintersCanRun")
  void javaScriptAndShellPassTheirLinters() throws Exception {
    Process lint = new ProcessBuilder("bash", "scripts/lint").redirectErrorStream(true).start();
    String log = new String(lint.getInputStream().readAllBytes(), UTF_8);
    assertThat(lint.waitFor()).as(log).isZero();
  }

  @Test
  void theLockFileNamesNoRegistry() {
    assertThat(Path.of("lint/package-lock.json")).content().doesNotContain("\"resolved\"");
  }
}
