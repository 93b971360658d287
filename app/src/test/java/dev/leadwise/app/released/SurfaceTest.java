package dev.leadwise.app.released;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.leadwise.app.Main;
import dev.leadwise.app.service.Service;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Holds the Java API, the flags and the routes to {@code surface.txt}, which may only grow. */
class SurfaceTest {
  private static final Path RECORDED = Path.of("app/src/test/resources/released/surface.txt");

  private static Set<String> current() throws IOException {
    return Stream.of(
            Surface.javaApi(),
            Surface.flags(Main.commandLine()),
            Surface.routes(
                new ObjectMapper()
                    .readTree(Service.class.getResource("openapi.json").openStream())))
        .flatMap(lines -> lines)
        .map(String::strip)
        .collect(Collectors.toCollection(TreeSet::new));
  }

  /** A flag that may now be repeated can still be given once. */
  private static boolean holds(String line, Set<String> now) {
    return now.contains(line) || now.contains(line + ", repeatable");
  }

  @Test
  void nothingThatWasReleasedHasChanged() throws IOException {
    Set<String> now = current();
    assertThat(Files.readAllLines(RECORDED).stream().filter(line -> !holds(line, now)))
        .as("These no longer hold, which breaks programs that were written against a release")
        .isEmpty();
  }

  @Test
  void whatIsNewIsRecorded() throws IOException {
    Set<String> added = current();
    Files.readAllLines(RECORDED).forEach(added::remove);
    assertThat(String.join("\n", added))
        .as("If these are meant to be public for good, add them to %s", RECORDED)
        .isEmpty();
  }

  @Test
  void theJavaApiShowsNoOtherTypeOfOursOrOfALibrary() {
    assertThat(Surface.javaApi())
        .isNotEmpty()
        .noneMatch(line -> line.matches(".*\\b(internal|dev|com|org|de)\\..*"));
  }
}
