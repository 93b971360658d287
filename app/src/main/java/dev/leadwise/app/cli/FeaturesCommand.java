package dev.leadwise.app.cli;

import dev.leadwise.datasets.reference.ReferenceSet;
import dev.leadwise.flags.Commands;
import dev.leadwise.flags.ReadingOptions;
import dev.leadwise.flags.RoleOptions;
import dev.leadwise.flags.Usage;
import dev.leadwise.formats.ParquetTable;
import dev.leadwise.inference.internal.pipeline.Settings;
import dev.leadwise.inference.internal.pipeline.Workers;
import dev.leadwise.models.Model;
import dev.leadwise.models.network.NetworkDetector;
import dev.leadwise.recordings.files.AtomicFiles;
import dev.leadwise.recordings.messages.Message;
import dev.leadwise.recordings.recording.InputException;
import dev.leadwise.recordings.recording.Text;
import dev.leadwise.recordings.text.TableWriter;
import dev.leadwise.training.Recipe;
import dev.leadwise.training.examples.FeatureTable;
import dev.leadwise.training.examples.Holters;
import dev.leadwise.training.examples.LabelRule;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "features",
    footer = "%nExample: leadwise features labelled/ --out features.csv",
    description =
        "Write one row for each segment and candidate: its features, and its label where one is known.",
    sortOptions = false)
public final class FeaturesCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Parameters(
      arity = "1..*",
      paramLabel = "INPUT",
      description = "A recording, or a folder of them.")
  private List<Path> inputs;

  @Option(
      names = "--out",
      required = true,
      paramLabel = "TABLE",
      description = "The table to write: TABLE.csv or TABLE.parquet.")
  private Path out;

  @Option(
      names = "--model",
      paramLabel = "default|paper|FILE",
      description = "Gives the candidates, the beat detector and p_clean. Default: default.")
  private String model = "default";

  @Mixin private HolterOption holters;
  @Mixin private ReadingOptions reading;
  @Mixin private RoleOptions roles;
  @Mixin private ThreadOption threads;

  private int failures;
  private long rows;

  @Override
  public Integer call() throws IOException {
    String name = out.toString().toLowerCase(Locale.ROOT);
    Usage.require(
        spec,
        name.endsWith(".csv") || name.endsWith(".parquet"),
        "--out must end in .csv or .parquet.");
    Model loaded = Usage.read(spec, () -> Model.load(model));
    Settings settings = new Settings(loaded, roles.choice(), reading.options(inputs));
    LabelRule rule =
        Recipe.load(loaded.extractor().detector() instanceof NetworkDetector ? "refit" : "paper")
            .labels();
    Terminal terminal = new Terminal(spec);
    try (Workers workers = threads.workers()) {
      List<ReferenceSet.Member> members =
          members(holters.holters(settings, workers, terminal), terminal);
      FeatureTable table = new FeatureTable(settings, rule, workers);
      AtomicFiles.make(
          out,
          draft -> {
            try (TableWriter writer =
                name.endsWith(".csv")
                    ? TableWriter.csv(draft, table.headings())
                    : new ParquetTable(draft, table.headings())) {
              write(members, table, writer, terminal);
            }
            if (rows == 0) {
              throw new InputException("No input gave a whole segment, so %s is not written.", out);
            }
          });
    }
    terminal.say("Wrote %s to %s".formatted(Text.count(rows, "row"), out));
    return failures > 0 ? Commands.FAILED : 0;
  }

  private List<ReferenceSet.Member> members(Holters aligner, Terminal terminal) throws IOException {
    List<ReferenceSet.Member> members = new ArrayList<>();
    for (Path input : inputs) {
      try {
        members.addAll(aligner.addTo(ReferenceSet.around(input)).members());
      } catch (InputException e) {
        failures++;
        terminal.fail(Message.of("%s: %s", input, InputException.messageOf(e)));
      }
    }
    for (ReferenceSet.Member member : members) {
      Usage.require(
          spec,
          !Files.exists(out)
              || !Files.exists(member.path())
              || !Files.isSameFile(out, member.path()),
          out + " is among the inputs. Write the table to another folder.");
    }
    return members;
  }

  private void write(
      List<ReferenceSet.Member> members, FeatureTable table, TableWriter writer, Terminal terminal)
      throws IOException {
    for (int m = 0; m < members.size(); m++) {
      terminal.report("Measuring", (double) m / members.size());
      try {
        table.write(members.get(m), writer, start -> rows++);
      } catch (InputException e) {
        failures++;
        terminal.fail(InputException.messageOf(e));
      }
    }
  }
}
