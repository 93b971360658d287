package dev.leadwise.app.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.leadwise.datasets.reference.ReferenceSet;
import dev.leadwise.datasets.reference.Subjects;
import dev.leadwise.flags.ReadingOptions;
import dev.leadwise.flags.RoleOptions;
import dev.leadwise.flags.Usage;
import dev.leadwise.inference.Grade;
import dev.leadwise.inference.internal.pipeline.OutputChoice;
import dev.leadwise.inference.internal.pipeline.Settings;
import dev.leadwise.inference.internal.pipeline.Workers;
import dev.leadwise.models.Json;
import dev.leadwise.models.Model;
import dev.leadwise.models.Thresholds;
import dev.leadwise.recordings.Inputs;
import dev.leadwise.recordings.files.AtomicFiles;
import dev.leadwise.recordings.messages.Setting;
import dev.leadwise.training.ModelSelection;
import dev.leadwise.training.Provenance;
import dev.leadwise.training.Recipe;
import dev.leadwise.training.ThresholdTargets;
import dev.leadwise.training.Trainer;
import dev.leadwise.training.network.NetworkTrainer;
import dev.leadwise.training.report.TrainingReport;
import dev.leadwise.training.stages.StageStore;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "train",
    footer = "%nExample: leadwise train labelled/ --out mine.json",
    description =
        "Fit a model to recordings that have a labels.csv, reference beats or a simultaneous Holter.",
    sortOptions = false)
public final class TrainCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Parameters(
      arity = "1..*",
      paramLabel = "SET",
      description = "A folder of recordings with their reference.")
  private List<Path> folders;

  @Option(
      names = "--out",
      required = true,
      paramLabel = "MODEL",
      description = "The model file to write.")
  private Path out;

  @Option(
      names = "--report",
      paramLabel = "FILE",
      description = "The training report. Default: beside the model, with .html.")
  private @Nullable Path report;

  @Option(
      names = "--recipe",
      paramLabel = "refit|adapt|paper|default|FILE",
      description =
          "How to train; 'leadwise model recipe' prints one to edit. Default: refit, and adapt too where there are reference beats; the best is kept.")
  private String recipeName = "refit";

  @Option(
      names = "--target-precision",
      paramLabel = "SHARE",
      description = "Set the threshold so that this share of what is kept is clean, such as 0.99.")
  private @Nullable Double precision;

  @Option(
      names = "--purpose",
      paramLabel = "rate|beats|waveform",
      description =
          "What --target-precision is of. With rate, it is the share of right heart rates. Default: beats.")
  private @Nullable String purpose;

  @Option(
      names = "--acc-threshold",
      paramLabel = "G2",
      description =
          "The power that counts as motion. Default: fitted, where the sets have an accelerometer.")
  private @Nullable String accThreshold;

  @Option(
      names = "--noise",
      paramLabel = "INPUT",
      description =
          "Recordings of noise alone, for a recipe that simulates scenes. Default: synthetic noise only.")
  private @Nullable Path noise;

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "The same seed gives the same model. Default: 1.")
  private long seed = 1;

  @Option(
      names = "--stages",
      paramLabel = "DIR",
      description =
          "Where each stage's output is kept for later runs. Default: .leadwise-stages beside the model.")
  private @Nullable Path stages;

  @Mixin private HolterOption holters;
  @Mixin private ReadingOptions reading;
  @Mixin private RoleOptions roles;
  @Mixin private ThreadOption threads;

  @Override
  public Integer call() throws IOException {
    Recipe recipe = Usage.read(spec, () -> Recipe.load(recipeName));
    Path page = report == null ? out.resolveSibling(Inputs.name(out) + ".html") : report;
    check(recipe, page);
    Model parent = Usage.read(spec, () -> Model.load(recipe.parentName()));
    Settings shipped = new Settings(parent, roles.choice(), reading.options(folders));
    Terminal terminal = new Terminal(spec);
    try (Workers workers = threads.workers()) {
      List<ReferenceSet> sets = new ArrayList<>();
      for (Path folder : folders) {
        Subjects.unmatched(folder).forEach(terminal::warn);
        sets.add(holters.holters(shipped, workers, terminal).addTo(ReferenceSet.read(folder)));
      }
      Double share = precision != null && precision > 1 ? (Double) (precision / 100) : precision;
      ThresholdTargets targets =
          new ThresholdTargets(
              share, accThreshold == null ? null : Thresholds.parseMotion(accThreshold), purpose());
      List<Path> noises = noise == null ? List.of() : Inputs.expand(noise);
      Trainer.Trained trained =
          spec.commandLine().getParseResult().hasMatchedOption("--recipe")
              ? new Trainer(recipe, targets, shipped, store(terminal), workers, terminal)
                  .train(sets, noises)
              : new ModelSelection(
                      targets,
                      shipped,
                      () -> store(terminal),
                      NetworkTrainer::isAvailable,
                      workers,
                      terminal)
                  .train(sets, noises);
      byte[] model = Json.write(trained.file()).getBytes(UTF_8);
      // The model takes its place last, so that a failure of the report leaves the earlier one.
      AtomicFiles.make(
          out,
          draft -> {
            Files.write(draft, model);
            new TrainingReport(shipped, workers, trained)
                .write(page, String.valueOf(out.getFileName()), model);
          });
      describe(trained.provenance(), page, terminal);
    }
    return 0;
  }

  private Grade purpose() {
    Optional<Grade> named =
        OutputChoice.PURPOSES.stream().filter(grade -> grade.text().equals(purpose)).findFirst();
    Usage.require(
        spec,
        purpose == null || named.isPresent(),
        Setting.PURPOSE,
        "%s must be rate, beats or waveform.");
    return named.orElse(Grade.BEATS);
  }

  private void check(Recipe recipe, Path page) throws IOException {
    Usage.require(
        spec,
        noise == null || recipe.simulates(),
        Setting.NOISE,
        "This recipe simulates nothing, so it has no use for %s. See 'leadwise simulate'.");
    Usage.require(
        spec,
        precision == null || (precision > 0 && precision <= 100),
        Setting.TARGET_PRECISION,
        "%s must be a share such as 0.99, or a percentage such as 99.");
    Usage.require(
        spec,
        accThreshold == null || Thresholds.parseMotion(accThreshold) < 1e6,
        Setting.ACC_THRESHOLD,
        "%s must be a number of 0 or more. To go without the gate, give %s when you use the model.",
        Setting.ACC_THRESHOLD.withValue("off"));
    Usage.require(
        spec,
        !page.toAbsolutePath().normalize().equals(out.toAbsolutePath().normalize()),
        "The model and its report need two files. Name the model MODEL.json.");
    for (Path file : List.of(out, page)) {
      Usage.require(
          spec,
          !Files.isDirectory(file),
          file + " is a folder, and a file is to be written there.");
      Path folder =
          Files.createDirectories(requireNonNull(file.toAbsolutePath().getParent()).normalize());
      if (!Files.isWritable(folder)) {
        throw new AccessDeniedException(folder.toString());
      }
    }
  }

  private StageStore store(Terminal terminal) {
    return new StageStore(
        stages == null ? out.resolveSibling(".leadwise-stages") : stages,
        seed,
        stage -> terminal.say("The stage \"%s\" is unchanged, and is reused.".formatted(stage)));
  }

  private void describe(Provenance provenance, Path page, Terminal terminal) {
    terminal.say("");
    provenance.verdict().forEach(terminal::say);
    terminal.say("");
    terminal.say("Examples, of which each candidate in each segment is one:");
    provenance.labelCounts().describe().forEach(line -> terminal.say("  " + line));
    provenance.notes().forEach(terminal::say);
    terminal.say("Wrote " + out);
    terminal.say("  report: " + page);
  }
}
