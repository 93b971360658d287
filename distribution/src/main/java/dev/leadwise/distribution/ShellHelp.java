package dev.leadwise.distribution;

import dev.leadwise.app.Main;
import dev.leadwise.recordings.files.AtomicFiles;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.codegen.docgen.manpage.ManPageGenerator;

/**
 * Writes the manual pages, as AsciiDoc, and the completion script, from the commands themselves.
 */
public final class ShellHelp {
  private ShellHelp() {}

  /** Takes the folder for the pages, and the file for the script. */
  public static void main(String[] args) throws IOException {
    CommandLine commands = Main.commandLine();
    if (ManPageGenerator.generateManPage(
            new File(args[0]), null, new boolean[0], true, commands.getCommandSpec())
        != 0) {
      throw new IOException("The manual pages could not be written to " + args[0]);
    }
    AtomicFiles.write(Path.of(args[1]), AutoComplete.bash("leadwise", commands));
  }
}
