package dev.leadwise.app.cli;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.leadwise.flags.Usage;
import dev.leadwise.models.Json;
import dev.leadwise.models.Model;
import dev.leadwise.models.ModelFile;
import dev.leadwise.recordings.Inputs;
import dev.leadwise.recordings.files.AtomicFiles;
import dev.leadwise.recordings.recording.Text;
import dev.leadwise.training.Onnx;
import dev.leadwise.training.Recipe;
import dev.leadwise.training.report.ModelFacts;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "model",
    footer = "%nExample: leadwise model show mine.json",
    description = "Show or export a model, or print a recipe.")
public final class ModelCommand {
  private static final String WHICH = "default, paper, or a file that train wrote.";

  @Spec private CommandSpec spec;

  @Command(
      name = "show",
      description = "Print a model's provenance and figures, from its file alone.")
  void show(
      @Parameters(
              arity = "0..1",
              paramLabel = "MODEL",
              defaultValue = "default",
              description = WHICH)
          String model,
      @Option(names = "--json", description = "Print all but the weights, as one JSON object.")
          boolean json)
      throws IOException {
    PrintWriter out = spec.commandLine().getOut();
    if (json) {
      ObjectNode all = (ObjectNode) Json.tree(ModelFile.read(model));
      out.print(
          Json.write(
              all.remove(List.of("classifier", "network", "beats", "rhythm_network"))
                  .put("name", Model.load(model).name())
                  .put("sha256", Model.load(model).sha256())));
    } else {
      ModelFacts.of(model)
          .forEach((item, text) -> out.println(Text.printable("%-22s %s".formatted(item, text))));
    }
  }

  @Command(
      name = "export",
      description =
          "Write the classifier with its scaling, for another runtime. The features stay ours to compute.")
  void export(
      @Parameters(
              arity = "0..1",
              paramLabel = "MODEL",
              defaultValue = "default",
              description = WHICH)
          String model,
      @Option(
              names = "--onnx",
              description =
                  "As ONNX, which is the default, with the input features and the output p_clean.")
          boolean unusedOnnx,
      @Option(
              names = "--out",
              paramLabel = "FILE",
              description = "Default: the model's name, with .onnx.")
          @Nullable Path out)
      throws IOException {
    Path file =
        out == null ? Path.of(model).resolveSibling(Inputs.name(Path.of(model)) + ".onnx") : out;
    Usage.require(
        spec,
        !(Files.exists(file)
            && Files.exists(Path.of(model))
            && Files.isSameFile(file, Path.of(model))),
        "--out must not be the model's own file.");
    byte[] graph = Onnx.of(Model.load(model));
    AtomicFiles.make(file, draft -> Files.write(draft, graph));
    new Terminal(spec.commandLine().getErr()).say("Wrote " + file);
  }

  @Command(
      name = "recipe",
      description = "Print a shipped recipe, to edit and give to train --recipe.")
  void recipe(
      @Parameters(
              arity = "0..1",
              paramLabel = "refit|default|paper",
              defaultValue = "refit",
              description = "Or adapt. Default: refit.")
          String name)
      throws IOException {
    Usage.require(
        spec,
        Recipe.SHIPPED.contains(name),
        "The shipped recipes are " + String.join(", ", Recipe.SHIPPED) + ".");
    spec.commandLine().getOut().print(Recipe.text(name));
  }
}
