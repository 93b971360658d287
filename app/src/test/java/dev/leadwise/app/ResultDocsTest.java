package dev.leadwise.app;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Runs the commands of the pages on results, and checks that they name every column. */
@DisabledOnOs(OS.WINDOWS)
@Timeout(400)
class ResultDocsTest {
  @TempDir Path root;

  private static String commandsOf(String page) throws Exception {
    return String.join("", Manual.blocks(Path.of(page), "sh"));
  }

  private void assertNamesColumns(String page, String table) throws Exception {
    List<String> columns = List.of(Files.readAllLines(root.resolve(table)).get(0).split(",", -1));
    assertThat(Path.of(page))
        .content()
        .contains(columns.stream().map(column -> "`" + column + "`").toList());
  }

  @Test
  void thePageOnOutputRuns() throws Exception {
    assertThat(new Manual(root).shell(commandsOf("docs/output.md")))
        .contains("good for:", "unchanged");
    for (String table : List.of("segments", "channels", "beats", "hrv")) {
      assertNamesColumns("docs/output.md", "results/simulated-1-sinus/" + table + ".csv");
    }
  }

  @Test
  void thePageOnAuditingRuns() throws Exception {
    // view runs until it is stopped, so it is only waited for.
    String inBackground =
        "$0 --port 0 >address & until [ -s address ]; do kill -0 \\$!; sleep 0.2; done";
    String commands =
        commandsOf("docs/auditing.md").replaceAll("(?m)^\\./leadwise view .*$", inBackground);
    assertThat(new Manual(root).shell(commands)).contains("Audited 3 recordings", "accurate:");
    assertThat(root.resolve("address")).content().startsWith("http://127.0.0.1:");
    assertNamesColumns("docs/auditing.md", "results/audit.csv");
  }
}
