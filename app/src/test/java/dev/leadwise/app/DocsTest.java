package dev.leadwise.app;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What holds for every page. Other tests run the pages' commands, through {@link Manual}. */
class DocsTest {
  static Stream<Path> pages() throws IOException {
    try (Stream<Path> docs = Files.list(Path.of("docs"))) {
      return Stream.concat(
          Stream.of(Path.of("README.md"), Path.of("CONTRIBUTING.md")),
          docs.filter(page -> page.toString().endsWith(".md")))
          .toList()
          .stream();
    }
  }

  @Test
  void everyCommandHasTheFlagsThatItShows() throws IOException {
    List<String> commands = new ArrayList<>();
    for (Path page : pages().toList()) {
      Pattern.compile("(?m)(?:^|\\| )\\./leadwise ([^#>&\\n]+)")
          .matcher(Files.readString(page))
          .results()
          .forEach(found -> commands.add(found.group(1).strip()));
    }
    assertThat(commands)
        .hasSizeGreaterThan(20)
        .allSatisfy(command -> Main.commandLine().parseArgs(command.split(" +", -1)));
  }

  @ParameterizedTest
  @MethodSource("pages")
  void everyLinkLeadsToAFileAndAHeading(Path page) throws IOException {
    Matcher link = Pattern.compile("]\\(([^):#]*)(?:#([^)]*))?\\)").matcher(Files.readString(page));
    while (link.find()) {
      Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
      assertThat(target).exists();
      if (link.group(2) != null) {
        assertThat(
                Files.readAllLines(target).stream()
                    .filter(line -> line.startsWith("#"))
                    .map(
                        line ->
                            line.replaceAll("^#+ |[^\\w -]", "")
                                .replace(' ', '-')
                                .toLowerCase(Locale.ROOT)))
            .contains(link.group(2));
      }
    }
  }

  @ParameterizedTest
  @MethodSource("pages")
  void aPageWithCommandsHasATestThatRunsThem(Path page) throws IOException {
    Set<String> run =
        Set.of(
            "README.md",
            "auditing.md",
            "cluster.md",
            "devices.md",
            "formats.md",
            "output.md",
            "placement.md",
            "retraining.md",
            "service.md");
    assertThat(Manual.blocks(page, "sh").isEmpty())
        .isEqualTo(!run.contains(page.getFileName().toString()));
  }
}
