package dev.leadwise.app;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.leadwise.recordings.files.Sha256;
import dev.leadwise.training.Recipe;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

@DisabledOnOs(OS.WINDOWS)
class TutorialTest {
  @TempDir Path root;

  @Test
  @Timeout(400)
  void itsCommandsRunAsTheyStand() throws Exception {
    Path launcher =
        Files.writeString(
            root.resolve("leadwise"),
            Forked.java(Main.class.getName()).command().stream()
                .map(word -> "'" + word + "'")
                .collect(Collectors.joining(" ", "#!/bin/sh\nexec ", " \"$@\"\n")));
    assertThat(launcher.toFile().setExecutable(true)).isTrue();
    String commands =
        Pattern.compile("(?s)```sh\n(.*?)```")
            .matcher(Files.readString(Path.of("docs/retraining.md")))
            .results()
            .map(block -> block.group(1))
            .collect(Collectors.joining());
    int port;
    try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      port = free.getLocalPort();
    }

    Process shell =
        new ProcessBuilder(
                "bash",
                "-ec",
                "trap 'kill $! 2>/dev/null || true' EXIT\n"
                    + commands.replace("8080", Integer.toString(port)))
            .directory(root.toFile())
            .redirectErrorStream(true)
            .redirectOutput(root.resolve("log").toFile())
            .start();

    int status = shell.waitFor();
    String log = Files.readString(root.resolve("log"), ISO_8859_1);
    assertThat(status).as(log).isZero();
    assertThat(log)
        .contains(
            "From labels.csv: 2 clean",
            "From reference beats",
            "The motion threshold is fitted",
            "Held out: auroc",
            "second_less_first")
        .doesNotContain("in the training data");
    assertThat(root.resolve("work/reply.json"))
        .content()
        .contains(Sha256.of(root.resolve("work/models/mine.json")));
    assertThat(Recipe.load(root.resolve("work/recipe.json").toString()))
        .isEqualTo(Recipe.load("refit"));
  }
}
