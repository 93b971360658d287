package dev.leadwise.training.report;

import com.fasterxml.jackson.databind.JsonNode;
import dev.leadwise.models.Json;
import dev.leadwise.models.Model;
import dev.leadwise.models.ModelFile;
import dev.leadwise.models.grading.Grading;
import dev.leadwise.recordings.recording.Text;
import dev.leadwise.reports.coverage.Estimate;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a model's file says of itself, for a person. */
public final class ModelFacts {
  private ModelFacts() {}

  /** By heading, in order. What a provenance lacks is left out. */
  public static Map<String, String> of(String nameOrPath) throws IOException {
    return of(Model.load(nameOrPath), ModelFile.read(nameOrPath));
  }

  static Map<String, String> of(Model model, ModelFile file) {
    JsonNode from = file.provenance();
    Map<String, String> facts = new LinkedHashMap<>();
    facts.put("Name", model.name());
    facts.put("SHA-256", model.sha256());
    facts.put("Format version", Integer.toString(file.version()));
    facts.put(
        "Candidates",
        Stream.concat(Stream.of("the recorded leads"), file.candidates().stream().map(Enum::name))
            .collect(Collectors.joining(", ")));
    facts.put("Beat detector", file.detector());
    facts.put("Pauses and causes", file.rhythmNetwork() == null ? "" : "by the parent's network");
    facts.put(
        "Beats",
        file.beats() == null
            ? "those of the selected channel"
            : "one list from all channels, trusted from " + file.beats().trusted());
    facts.put("Features", String.join(", ", file.features()));
    facts.put(
        "Classifier",
        "RBF-SVM with "
            + Text.count(file.classifier().vectors().length, "vector")
            + (from.has("c")
                ? ", C %s, gamma %s".formatted(from.get("c"), from.path("gamma"))
                : ""));
    facts.put("Thresholds", pairs(Json.tree(file.thresholds())));
    Grading grading = file.grading();
    facts.put(
        "Grades",
        grading == null
            ? "beats or none, with no SNR or cause"
            : "rate, beats and waveform, with SNR and cause");
    facts.put("Their thresholds", grading == null ? "" : pairs(Json.tree(grading.thresholds())));
    facts.put("Recipe", from.at("/recipe/name").asText());
    facts.put("Parent", pairs(from.path("parent")));
    from.path("stages")
        .forEach(
            stage ->
                facts.put(
                    "Stage " + stage.path("name").asText(),
                    stage.path("key").asText()
                        + (stage.hasNonNull("commit")
                            ? ", at commit " + stage.path("commit").asText()
                            : "")));
    facts.put("Seed", from.path("seed").asText());
    facts.put(
        "Trained on",
        from.path("sets")
            .valueStream()
            .map(
                set ->
                    set.path("name").asText()
                        + " ("
                        + Text.count(set.path("recordings").size(), "recording")
                        + ")")
            .collect(Collectors.joining(", ")));
    facts.put("Examples", pairs(from.path("labelled")));
    facts.put("Fitted on", pairs(from.path("fitted")));
    facts.put(
        "Balanced accuracy in the folds",
        from.has("held_out_accuracy")
            ? Text.number(100 * from.get("held_out_accuracy").asDouble(), 1) + "%"
            : "");
    from.path("held_out")
        .forEachEntry(
            (name, figure) ->
                facts.put(
                    "Held out: " + name,
                    new Estimate(
                            number(figure, "value"), number(figure, "low"), number(figure, "high"))
                        .text(name.equals("auroc") ? 3 : 1, name.equals("auroc") ? "" : "%")));
    IntStream.range(0, from.path("verdict").size())
        .forEach(n -> facts.put("Verdict " + (n + 1), from.path("verdict").path(n).asText()));
    IntStream.range(0, from.path("notes").size())
        .forEach(n -> facts.put("Note " + (n + 1), from.path("notes").path(n).asText()));
    facts.put("Versions", pairs(from.path("versions")));
    facts.values().removeIf(String::isEmpty);
    return facts;
  }

  private static @Nullable Double number(JsonNode figure, String key) {
    return figure.path(key).isNumber() ? figure.path(key).asDouble() : null;
  }

  private static String pairs(JsonNode object) {
    return object
        .propertyStream()
        .map(
            e ->
                e.getKey()
                    + " "
                    + (e.getValue().isNumber()
                        ? Text.number(e.getValue().asDouble(), 5)
                        : e.getValue().asText()))
        .collect(Collectors.joining(", "));
  }
}
