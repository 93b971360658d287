package dev.leadwise.training.report;

import dev.leadwise.features.signal.Samples;
import dev.leadwise.inference.internal.pipeline.Settings;
import dev.leadwise.inference.internal.pipeline.Workers;
import dev.leadwise.models.ModelFile;
import dev.leadwise.recordings.recording.Text;
import dev.leadwise.reports.Pages;
import dev.leadwise.reports.Table;
import dev.leadwise.reports.coverage.Estimate;
import dev.leadwise.training.Provenance;
import dev.leadwise.training.Trainer;
import dev.leadwise.training.evaluation.Comparison;
import dev.leadwise.training.evaluation.Confusion;
import dev.leadwise.training.evaluation.CrossValidation;
import dev.leadwise.training.evaluation.HeldOutPrediction;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The page beside a trained model. Every figure on it is from subjects that were held out. */
public record TrainingReport(Settings reading, Workers workers, Trainer.Trained trained) {
  private static final String HERE = "/dev/leadwise/training/report/";
  private static final List<String> TITLES =
      List.of(
          "AUROC",
          "Accuracy",
          "Sensitivity: artifacts caught",
          "Specificity: clean kept",
          "PPV: artifact among the rejected",
          "NPV: clean among the kept",
          "Coverage: all kept");

  /** {@code model} is the content of the model's file. */
  public void write(Path file, String title, byte[] model) throws IOException {
    CrossValidation validation = trained.validation();
    Provenance provenance = trained.provenance();
    Map<String, Object> values = new HashMap<>();
    Comparison comparison = trained.comparison();
    values.put("title", title);
    values.put("scope", comparison.scope());
    values.put("comparison", comparison(comparison).values());
    values.put("result", comparison.result().title());
    values.put("comparedOver", comparison.drawnOver());
    values.put(
        "findings",
        provenance.verdict().stream()
            .skip(comparison.describe().size())
            .map(line -> Map.of("text", line, "failed", line.matches(".*\\bFAIL(S|ED)\\b.*")))
            .toList());
    values.put(
        "tried",
        "%s of %s, in %s"
            .formatted(
                Text.count(validation.predictions().size(), "example"),
                Text.count(validation.bySubject().size(), "subject"),
                Text.count(validation.folds(), "fold")));
    values.put("drawnOver", validation.drawnOver());
    values.put("notes", provenance.notes());
    values.put("census", provenance.labelCounts().describe());
    values.put("figures", figures().values());
    values.put("confusion", confusion().values());
    values.put("subjects", subjects().values());
    values.put("importance", importance());
    values.put(
        "facts",
        ModelFacts.of(ModelFile.parse(model, title), trained.file()).entrySet().stream()
            .filter(e -> !e.getKey().matches("Held out.*|Note.*|Verdict.*"))
            .map(e -> Map.of("item", e.getKey(), "text", e.getValue()))
            .toList());
    values.put(
        "data",
        Pages.embedded(
            Map.of(
                "curves",
                Stream.of(HeldOutPrediction.Learner.values())
                    .map(learner -> Curves.of(learner, validation.predictions()))
                    .toList(),
                "mistakes",
                Mistake.worst(reading, workers, trained))));
    Pages.write(file, HERE + "training.html", values, "canvas.js", "axes.js", HERE + "training.js");
  }

  private static Table comparison(Comparison comparison) {
    Table table =
        new Table("Figure", "Before: the shipped model", "After: this model", "Change, in points");
    BiConsumer<String, Comparison.Figure> row =
        (name, figure) ->
            table.add(
                List.of(
                    name,
                    figure.shipped().text(1, "%"),
                    figure.trained().text(1, "%"),
                    figure.change().text(1, "")));
    row.accept("Yield: usable and right, of all segments", comparison.yield());
    row.accept("Precision: right, of the usable segments", comparison.precision());
    return table;
  }

  private Table figures() {
    Table table = new Table("Figure");
    TITLES.forEach(title -> table.add(new ArrayList<>(List.of(title))));
    for (HeldOutPrediction.Learner learner : HeldOutPrediction.Learner.values()) {
      table.head().add(learner.title());
      int row = 0;
      for (Estimate figure : trained.validation().figures(learner).values()) {
        table.rows().get(row).add(row == 0 ? figure.text(3, "") : figure.text(1, "%"));
        row++;
      }
    }
    return table;
  }

  private Table confusion() {
    Confusion counts = HeldOutPrediction.Learner.SVM.confusion(trained.validation().predictions());
    Table table = new Table("Label", "Kept", "Rejected");
    table.add(
        List.of("Clean", Long.toString(counts.cleanKept()), Long.toString(counts.cleanRejected())));
    table.add(
        List.of(
            "Artifact",
            Long.toString(counts.artifactKept()),
            Long.toString(counts.artifactCaught())));
    return table;
  }

  private Table subjects() {
    Table table =
        new Table(
            "Subject",
            "Clean",
            "Artifact",
            "AUROC",
            "AUROC, shipped",
            "Accuracy",
            "Accuracy, shipped");
    List<HeldOutPrediction.Learner> both =
        List.of(HeldOutPrediction.Learner.SVM, HeldOutPrediction.Learner.SHIPPED);
    trained
        .validation()
        .bySubject()
        .forEach(
            (subject, predictions) -> {
              long clean =
                  predictions.stream().filter(prediction -> prediction.example().clean()).count();
              List<String> row =
                  new ArrayList<>(
                      List.of(
                          subject,
                          Long.toString(clean),
                          Long.toString(predictions.size() - clean)));
              both.forEach(learner -> row.add(Text.number(learner.auroc(predictions), 3)));
              both.forEach(
                  learner ->
                      row.add(
                          Text.number(learner.confusion(predictions).percent("accuracy"), 1)
                              + "%"));
              table.add(row);
            });
    return table;
  }

  private List<?> importance() {
    double[] falls =
        Arrays.stream(trained.validation().importance())
            .map(fall -> Double.isNaN(fall) ? 0 : fall)
            .toArray();
    double largest = Math.max(1e-3, Samples.max(falls, 0, falls.length));
    return IntStream.range(0, falls.length)
        .boxed()
        .sorted(Comparator.comparingDouble(f -> -falls[f]))
        .map(
            f ->
                Map.of(
                    "name",
                    trained.extractors().whole().features().get(f).name(),
                    "fall",
                    Text.number(falls[f], 4),
                    "width",
                    Math.round(100 * Math.max(0, falls[f]) / largest)))
        .toList();
  }
}
