package dev.leadwise.app.cli;

import dev.leadwise.datasets.download.Installer;
import dev.leadwise.datasets.download.Mirror;
import dev.leadwise.datasets.download.PublicSet;
import dev.leadwise.features.quality.NameHints;
import dev.leadwise.flags.Usage;
import dev.leadwise.models.ModelFile;
import java.io.IOException;
import java.io.PrintWriter;
import java.net.URI;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.BiPredicate;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "datasets",
    footer = "%nExample: leadwise datasets get train --out data",
    description = "List or fetch the public sets that the shipped models were trained on.")
public final class DatasetsCommand {
  @Spec private CommandSpec spec;

  private static List<PublicSet> catalogue() throws IOException {
    return PublicSet.all(
        ModelFile.read("default")
            .provenance()
            .path("sets")
            .valueStream()
            .filter(set -> set.path("name").asText().equals("handheld"))
            .flatMap(set -> set.path("recordings").propertyStream())
            .map(Map.Entry::getKey)
            .collect(Collectors.toSet()));
  }

  @Command(name = "list", description = "Print each set, with its licence and citation.")
  void list() throws IOException {
    PrintWriter out = spec.commandLine().getOut();
    for (PublicSet set : catalogue()) {
      out.printf(
          "%s: %s%n  goes to:  %s%n  licence:  %s%n  cite:     %s%n",
          set.name(), set.about(), set.folder(), PublicSet.LICENCE, set.citation());
    }
    out.println("With any of them, cite: " + PublicSet.PHYSIONET);
  }

  @Command(
      name = "get",
      description =
          "Fetch sets, check their checksums, and lay them out for train. Run it again to resume.")
  void get(
      @Parameters(
              arity = "1..*",
              paramLabel = "SET",
              description = "A name from the list, or train for the four of the shipped models.")
          List<String> names,
      @Option(
              names = "--out",
              required = true,
              paramLabel = "DIR",
              description = "The folder of data.")
          Path out,
      @Option(
              names = "--from",
              paramLabel = "URL",
              defaultValue = Mirror.PHYSIONET,
              description = "A mirror. Default: ${DEFAULT-VALUE}.")
          URI from)
      throws IOException {
    Usage.require(
        spec,
        String.valueOf(from.getScheme()).matches("https?"),
        "--from must start with https:// or http://.");
    List<PublicSet> all = catalogue();
    BiPredicate<String, PublicSet> means =
        (name, set) ->
            set.name().equals(name)
                || set.folder().equals(name)
                || set.folder().startsWith(name + "/");
    for (String name : names) {
      Usage.require(
          spec,
          all.stream().anyMatch(set -> means.test(name, set)),
          "There is no set \"%s\"; %s."
              .formatted(
                  name,
                  NameHints.hint(
                      name, all.stream().map(PublicSet::name).toList(), "the sets are")));
    }
    Terminal terminal = new Terminal(spec.commandLine().getErr());
    for (PublicSet set : all) {
      if (names.stream().anyMatch(name -> means.test(name, set))) {
        Path folder =
            new Installer(new Mirror(from), out)
                .install(set, share -> terminal.report("Fetching " + set.name(), share));
        terminal.say(
            "Wrote %s, under the %s. Cite %s".formatted(folder, PublicSet.LICENCE, set.citation()));
      }
    }
  }
}
