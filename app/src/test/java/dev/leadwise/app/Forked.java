package dev.leadwise.app;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Runs Java in a process of its own, with the tests' class path. */
final class Forked {
  /** The argument that gives a JVM the launcher's flags. */
  static final String LAUNCHER_FLAGS =
      "@" + Path.of("app/src/main/launcher/jvm.options").toAbsolutePath();

  private Forked() {}

  static ProcessBuilder java(Object... arguments) {
    return new ProcessBuilder(
        Stream.concat(
                Stream.of(
                    Path.of(System.getProperty("java.home"), "bin", "java"),
                    "-cp",
                    System.getProperty("java.class.path")),
                Stream.of(arguments))
            .map(String::valueOf)
            .toList());
  }

  /** Compiles and runs a page's block of Java, and gives what it prints. */
  static List<String> example(String page, Path folder, Object argument) throws Exception {
    Matcher block =
        Pattern.compile("(?s)```java\n(.*?)```").matcher(Files.readString(Path.of(page)));
    assertThat(block.find()).isTrue();
    Process process =
        java(Files.writeString(folder.resolve("Example.java"), block.group(1)), argument)
            .redirectErrorStream(true)
            .start();
    List<String> lines = process.inputReader(UTF_8).lines().toList();
    assertThat(process.waitFor()).as("%s", lines).isZero();
    return lines;
  }
}
