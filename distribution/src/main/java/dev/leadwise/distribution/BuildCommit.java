package dev.leadwise.distribution;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Records which commit the archive is built from, for the provenance of the models it trains. */
public final class BuildCommit {
  private BuildCommit() {}

  /** Takes the clone and the file to write. The file is empty where Git cannot tell. */
  public static void main(String[] arguments) throws IOException, InterruptedException {
    Path clone = Path.of(arguments[0]);
    Path file = Path.of(arguments[1]);
    String commit =
        Files.exists(clone.resolve(".git")) ? git(clone, "rev-parse", "--short=12", "HEAD") : "";
    if (!commit.isEmpty() && !git(clone, "status", "--porcelain").isEmpty()) {
      commit += "-dirty";
    }
    Files.createDirectories(requireNonNull(file.getParent()));
    Files.writeString(file, commit);
  }

  /** What it prints; empty if it fails or is not installed. */
  private static String git(Path clone, String... arguments) throws InterruptedException {
    List<String> command = new ArrayList<>(List.of("git", "-C", clone.toString()));
    command.addAll(List.of(arguments));
    try {
      Process git =
          new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.DISCARD).start();
      String printed = new String(git.getInputStream().readAllBytes(), UTF_8).strip();
      return git.waitFor() == 0 ? printed : "";
    } catch (IOException e) {
      return "";
    }
  }
}
