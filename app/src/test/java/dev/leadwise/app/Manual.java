package dev.leadwise.app;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Runs what the pages of the manual show, in a folder where {@code leadwise} is this build. */
record Manual(Path folder) {
  private static final String NOT_RUN = "<!-- Not run by the tests: ";

  /** The blocks of that language, less those that follow a comment on why they cannot run. */
  static List<String> blocks(Path page, String language) throws IOException {
    return Pattern.compile("(?ms)(^" + NOT_RUN + "[^\n]+-->\\s+)?^```" + language + "\n(.*?)^```")
        .matcher(Files.readString(page))
        .results()
        .filter(block -> block.group(1) == null)
        .map(block -> block.group(2))
        .toList();
  }

  /** Gives what the commands print. A service that they start gets a free port, and is stopped. */
  String shell(String commands) throws IOException, InterruptedException {
    int port;
    try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      port = free.getLocalPort();
    }
    return run(
        "bash",
        "-ec",
        "trap 'kill $(jobs -p) 2>/dev/null || true' EXIT\n"
            + commands.replace("8080", Integer.toString(port)));
  }

  String run(String... command) throws IOException, InterruptedException {
    Path launcher =
        Files.writeString(
            folder.resolve("leadwise"),
            Forked.java(Forked.LAUNCHER_FLAGS, "-XX:+UseSerialGC", Main.class.getName())
                .command()
                .stream()
                .map(word -> "'" + word + "'")
                .collect(Collectors.joining(" ", "#!/bin/sh\nexec ", " \"$@\"\n")));
    assertThat(launcher.toFile().setExecutable(true)).isTrue();
    ProcessBuilder builder =
        new ProcessBuilder(command)
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(folder.resolve("log").toFile());
    builder.environment().merge("PATH", folder.toString(), (old, own) -> own + ":" + old);
    int status = builder.start().waitFor();
    String log = Files.readString(folder.resolve("log"), ISO_8859_1);
    assertThat(status).as(log).isZero();
    return log;
  }
}
