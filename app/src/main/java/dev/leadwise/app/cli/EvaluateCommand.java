package dev.leadwise.app.cli;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.leadwise.datasets.reference.ReferenceSet;
import dev.leadwise.flags.ModelOptions;
import dev.leadwise.flags.ReadingOptions;
import dev.leadwise.flags.RoleOptions;
import dev.leadwise.inference.internal.pipeline.Settings;
import dev.leadwise.inference.internal.pipeline.Workers;
import dev.leadwise.recordings.recording.Text;
import dev.leadwise.training.Provenance;
import dev.leadwise.training.evaluation.Evaluation;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "evaluate",
    footer = "%nExample: leadwise evaluate labelled/ --model default --model mine.json",
    description =
        "Score a model against a set's reference, in per cent. With --model more than once, compare each with the first on the same segments.",
    sortOptions = false)
public final class EvaluateCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Parameters(paramLabel = "SET", description = "A folder of recordings with their reference.")
  private Path folder;

  @Option(names = "--json", description = "Print one JSON object.")
  private boolean json;

  @Option(
      names = "--reliability",
      description = "Also set p_clean against the share of candidates that are clean, in ten bins.")
  private boolean reliability;

  @Mixin private ModelOptions model;
  @Mixin private HolterOption holters;
  @Mixin private ReadingOptions reading;
  @Mixin private RoleOptions roles;
  @Mixin private ThreadOption threads;

  @Override
  public Integer call() throws IOException {
    List<Settings> models =
        model.settings(roles.choice(), reading.options(List.of(folder)), Integer.MAX_VALUE);
    Terminal terminal = new Terminal(spec);
    List<Evaluation> scores = new ArrayList<>();
    try (Workers workers = threads.workers()) {
      ReferenceSet set =
          holters.holters(models.get(0), workers, terminal).addTo(ReferenceSet.read(folder));
      for (Settings settings : models) {
        String name = model.names().get(scores.size());
        List<String> seen = Provenance.seenBy(name, set.known(), settings.reading());
        if (!seen.isEmpty()) {
          terminal.warn(
              "%s of this set, such as %s, %s in the training data of %s, so its figures are overestimated."
                  .formatted(
                      Text.count(seen.size(), "recording"),
                      seen.get(0),
                      seen.size() == 1 ? "was" : "were",
                      name));
        }
        Evaluation score = Evaluation.of(set, settings, reliability, workers, terminal::draw);
        score.figures().put("seen_in_training", seen.size()).put("model", name);
        scores.add(score);
      }
    }
    terminal.clear();
    List<JsonNode> comparisons =
        scores.stream().skip(1).<JsonNode>map(scores.get(0)::against).toList();
    if (json) {
      spec.commandLine().getOut().println(asJson(scores, comparisons));
      return 0;
    }
    JsonNodeFactory nodes = JsonNodeFactory.instance;
    List<JsonNode> columns =
        scores.stream()
            .<JsonNode>map(score -> nodes.objectNode().put("model", "").setAll(score.figures()))
            .toList();
    int width = Math.max(14, model.names().stream().mapToInt(String::length).max().orElseThrow());
    print(columns, width, "");
    print(Stream.concat(Stream.of(nodes.missingNode()), comparisons.stream()).toList(), width, "");
    return 0;
  }

  /** The first model's figures, with the second's in "second" and any others' in "further". */
  private static ObjectNode asJson(List<Evaluation> scores, List<JsonNode> comparisons) {
    ObjectNode figures = scores.get(0).figures();
    if (scores.size() > 1) {
      figures.set("second", scores.get(1).figures());
      figures.set("comparison", comparisons.get(0));
    }
    for (int m = 2; m < scores.size(); m++) {
      figures
          .withArrayProperty("further")
          .add(scores.get(m).figures().<JsonNode>set("comparison", comparisons.get(m - 1)));
    }
    return figures;
  }

  private static String cell(JsonNode value) {
    return value.isNull() ? "-" : value.asText();
  }

  /** A row for each figure that any model has, and a column for each model. */
  private void print(List<JsonNode> columns, int width, String indent) {
    PrintWriter out = spec.commandLine().getOut();
    for (String name :
        columns.stream()
            .flatMap(JsonNode::propertyStream)
            .map(Map.Entry::getKey)
            .distinct()
            .toList()) {
      List<JsonNode> values = columns.stream().map(column -> column.path(name)).toList();
      StringBuilder row = new StringBuilder("%-24s".formatted(indent + name));
      values.forEach(value -> row.append((" %-" + width + "s").formatted(cell(value))));
      out.println(Text.printable(row.toString()).stripTrailing());
      print(values, width, "  ");
      for (int m = 0; m < values.size(); m++) {
        String whose = values.size() == 1 ? "" : model.names().get(m) + ": ";
        if (values.get(m).isArray()) {
          values.get(m).forEach(item -> out.println(Text.printable("  " + whose + plain(item))));
        }
      }
    }
  }

  private static String plain(JsonNode item) {
    return item.toString().replaceAll("[{}\"]", "").replace(":", " ").replace(",", ", ");
  }
}
