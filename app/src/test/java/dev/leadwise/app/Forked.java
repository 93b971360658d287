package dev.leadwise.app;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Runs Java in a process of its own, with the tests' class path. */
final class Forked {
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

  /** Runs a page's blocks of shell commands in the folder, and gives what they print. */
  static String commandsOf(String page, Path folder, UnaryOperator<String> edit) throws Exception {
    Path launcher =
        Files.writeString(
            folder.resolve("leadwise"),
            java(Main.class.getName()).command().stream()
                .map(word -> "'" + word + "'")
                .collect(Collectors.joining(" ", "#!/bin/sh\nexec ", " \"$@\"\n")));
    assertThat(launcher.toFile().setExecutable(true)).isTrue();
    String commands =
        Pattern.compile("(?s)```sh\n(.*?)```")
            .matcher(Files.readString(Path.of(page)))
            .results()
            .map(block -> block.group(1))
            .collect(Collectors.joining());
    Process shell =
        new ProcessBuilder(
                "bash", "-ec", "trap 'kill $! 2>/dev/null || true' EXIT\n" + edit.apply(commands))
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(folder.resolve("log").toFile())
            .start();
    int status = shell.waitFor();
    String log = Files.readString(folder.resolve("log"), ISO_8859_1);
    assertThat(status).as(log).isZero();
    return log;
  }
}
