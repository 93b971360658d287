package dev.leadwise.training.report;

import static java.util.Objects.requireNonNull;

import dev.leadwise.features.signal.Samples;
import dev.leadwise.recordings.recording.Text;
import dev.leadwise.reports.Pages;
import dev.leadwise.reports.Table;
import dev.leadwise.reports.coverage.Estimate;
import dev.leadwise.training.Provenance;
import dev.leadwise.training.Trainer;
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
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The page beside a trained model. Every figure on it is from subjects that were held out. */
public record TrainingReport(Trainer trainer, Trainer.Trained trained) {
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

  public void write(Path file, Path model) throws IOException {
    CrossValidation validation = trained.validation();
    Provenance provenance = trained.provenance();
    Map<String, Object> values = new HashMap<>();
    values.put("title", String.valueOf(model.getFileName()));
    values.put("auroc", requireNonNull(provenance.heldOut().get("auroc")).text(3, ""));
    values.put("verdict", verdict(validation));
    values.put(
        "tried",
        "%s of %s, in %s"
            .formatted(
                Text.count(validation.trials().size(), "segment"),
                Text.count(validation.bySubject().size(), "subject"),
                Text.count(validation.folds(), "fold")));
    values.put("drawnOver", validation.drawnOver());
    values.put("notes", provenance.notes());
    values.put("census", provenance.census().describe());
    values.put("figures", figures().values());
    values.put("confusion", confusion().values());
    values.put("subjects", subjects().values());
    values.put("importance", importance());
    values.put(
        "facts",
        ModelFacts.of(model.toString()).entrySet().stream()
            .filter(e -> !e.getKey().matches("Held out.*|Note.*"))
            .map(e -> Map.of("item", e.getKey(), "text", e.getValue()))
            .toList());
    values.put(
        "data",
        Pages.embedded(
            Map.of(
                "curves",
                Stream.of(HeldOutPrediction.Learner.values())
                    .map(learner -> Curves.of(learner, validation.trials()))
                    .toList(),
                "mistakes",
                Mistake.worst(trainer, trained))));
    Pages.write(file, HERE + "training.html", values, "canvas.js", "axes.js", HERE + "training.js");
  }

  /** Whether retraining helped, in a sentence. */
  public static String verdict(CrossValidation validation) {
    Estimate gain = validation.gain();
    if (gain.low() == null || gain.high() == null) {
      return "The held-out segments are too few, or of one class, to compare it with the shipped model.";
    }
    return (gain.low() > 0
            ? "It ranks these segments better than the shipped model"
            : gain.high() < 0
                ? "It ranks these segments worse than the shipped model"
                : "These segments cannot tell it from the shipped model")
        + ": the AUROC differs by "
        + gain.text(3, "")
        + ".";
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
    Confusion counts = HeldOutPrediction.Learner.SVM.confusion(trained.validation().trials());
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
            (subject, trials) -> {
              long clean = trials.stream().filter(trial -> trial.example().clean()).count();
              List<String> row =
                  new ArrayList<>(
                      List.of(subject, Long.toString(clean), Long.toString(trials.size() - clean)));
              both.forEach(learner -> row.add(Text.number(learner.auroc(trials), 3)));
              both.forEach(
                  learner ->
                      row.add(Text.number(learner.confusion(trials).percent("accuracy"), 1) + "%"));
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
                    trained.measurement().features().get(f).name(),
                    "fall",
                    Text.number(falls[f], 4),
                    "width",
                    Math.round(100 * Math.max(0, falls[f]) / largest)))
        .toList();
  }
}
