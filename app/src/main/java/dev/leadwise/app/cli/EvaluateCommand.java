package dev.leadwise.app.cli;

import com.fasterxml.jackson.databind.JsonNode;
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
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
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
        "Score a model against a set's reference, in per cent. With --model twice, compare the two on the same segments.",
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
    List<Settings> models = model.settings(roles.choice(), reading.options(List.of(folder)), 2);
    Terminal terminal = new Terminal(spec.commandLine().getErr());
    List<Evaluation> scores = new ArrayList<>();
    try (Workers workers = threads.workers()) {
      ReferenceSet set =
          holters.holters(models.get(0), workers, terminal).addTo(ReferenceSet.read(folder));
      for (Settings settings : models) {
        String name = model.names().get(scores.size());
        List<String> seen = Provenance.seenBy(name, set.known(), settings.reading());
        if (!seen.isEmpty()) {
          terminal.say(
              "warning: %s of this set, such as %s, %s in the training data of %s, so its figures are overestimated."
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
    ObjectNode figures = scores.get(0).figures();
    if (scores.size() == 2) {
      figures.set("second", scores.get(1).figures());
      figures.set("comparison", scores.get(0).against(scores.get(1)));
    }
    if (json) {
      spec.commandLine().getOut().println(figures);
    } else {
      JsonNode second = figures.remove("second");
      JsonNode comparison = figures.remove("comparison");
      figures = figures.objectNode().put("model", "").setAll(figures);
      print(figures, second == null ? figures.objectNode() : second, "");
      if (comparison != null) {
        print(comparison, figures.objectNode(), "");
      }
    }
    return 0;
  }

  private static String cell(JsonNode value) {
    return value.isNull() ? "-" : value.asText();
  }

  /** With the second model's figure beside each, where there is one. */
  private void print(JsonNode figures, JsonNode second, String indent) {
    for (Map.Entry<String, JsonNode> figure : figures.properties()) {
      JsonNode value = figure.getValue();
      JsonNode beside = second.path(figure.getKey());
      spec.commandLine()
          .getOut()
          .println(
              Text.printable(
                      "%-24s %-14s %s"
                          .formatted(indent + figure.getKey(), cell(value), cell(beside)))
                  .stripTrailing());
      print(value, beside, "  ");
      if (value.isArray()) {
        value.forEach(
            row ->
                spec.commandLine()
                    .getOut()
                    .println(
                        "  "
                            + row.toString()
                                .replaceAll("[{}\"]", "")
                                .replace(":", " ")
                                .replace(",", ", ")));
      }
    }
  }
}
