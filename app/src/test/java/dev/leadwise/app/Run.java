package dev.leadwise.app;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.leadwise.flags.Commands;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.Arrays;

/** One run of the command line, in this process. */
record Run(int status, String out, String err) {
  static Run of(Object... arguments) {
    String[] words = Arrays.stream(arguments).map(String::valueOf).toArray(String[]::new);
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int status =
        Commands.run(Main.commandLine(words), new PrintWriter(out), new PrintWriter(err), words);
    return new Run(status, out.toString(), err.toString());
  }

  static Run succeeding(Object... arguments) {
    Run run = of(arguments);
    assertThat(run.status).as(run.err).isZero();
    return run;
  }

  /** Writes one simulated recording into the folder. */
  static Path simulated(Path folder, double minutes) {
    succeeding("simulate", "--out", folder, "--count", 1, "--minutes", minutes);
    return folder.resolve("simulated-1-sinus.edf");
  }

  JsonNode json() throws IOException {
    return new ObjectMapper().readTree(out);
  }
}
