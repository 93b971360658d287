package dev.leadwise.app.service;

import dev.leadwise.features.quality.Feature;
import dev.leadwise.flags.Flags;
import dev.leadwise.models.Model;
import dev.leadwise.models.Thresholds;
import dev.leadwise.recordings.Inputs;
import dev.leadwise.recordings.recording.InputException;
import dev.leadwise.recordings.recording.Text;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The models on offer. The folder is looked at on each use, so a new file needs no restart. */
public final class ModelRegistry {
  /** What {@code GET /v1/models} answers. {@code standard} is used where a request names none. */
  record Listing(String standard, List<Entry> models, List<Fault> errors) {}

  record Entry(
      String name, String sha256, boolean shipped, List<String> features, Thresholds thresholds) {}

  record Fault(String file, String error) {}

  /** A file as it was last seen, and the last whole model that it held. */
  private record Seen(List<?> state, @Nullable Model model, @Nullable String error) {}

  /** A model stays this long after its file is replaced and its last stream has closed. */
  static final Duration KEPT = Duration.ofHours(1);

  private static final int MOST_KEPT = 32;

  /** A model of the folder, and when it was last in its file or in use by a stream. */
  private record Kept(Model model, long nanos) {}

  private final @Nullable Path folder;
  private final Consumer<String> log;
  private final Map<String, Model> fixed = new LinkedHashMap<>();
  private final Map<String, Seen> files = new TreeMap<>();
  private final Map<String, Kept> kept = new ConcurrentHashMap<>();
  private final LongSupplier nanoTime;
  private final String standard;

  /** {@code standard} is a shipped model, one in the folder, or a file. */
  public ModelRegistry(@Nullable Path folder, String standard, Consumer<String> log)
      throws IOException {
    this(folder, standard, log, System::nanoTime);
  }

  ModelRegistry(@Nullable Path folder, String standard, Consumer<String> log, LongSupplier nanoTime)
      throws IOException {
    this.nanoTime = nanoTime;
    this.folder = folder;
    this.log = log;
    Model.SHIPPED.forEach(name -> fixed.put(name, Model.shipped(name)));
    if (all().containsKey(standard)) {
      this.standard = standard;
    } else {
      Model own = Model.load(standard);
      String name = Inputs.name(Path.of(standard));
      this.standard = fixed.containsKey(name) ? name + "-2" : name;
      fixed.put(this.standard, named(this.standard, own));
    }
  }

  /** Renames a model to the name by which clients ask for it. Its file holds its recipe's name. */
  private static Model named(String name, Model model) {
    return new Model(
        name,
        model.sha256(),
        model.extractor(),
        model.classifier(),
        model.thresholds(),
        model.grading());
  }

  /** Finds a model by its name or its hash, never by a path. Null means the standard one. */
  Model find(@Nullable String wanted) {
    String name = wanted == null ? standard : wanted;
    Map<String, Model> offered = fixed.containsKey(name) ? fixed : all();
    return Optional.ofNullable(offered.get(name))
        .or(
            () ->
                offered.values().stream().filter(model -> model.sha256().equals(name)).findFirst())
        .or(() -> Optional.ofNullable(kept.get(name)).map(Kept::model))
        .orElseThrow(
            () ->
                new Problem(
                    404,
                    "There is no model \"%s\". The models are %s."
                        .formatted(Text.excerpt(name), String.join(", ", offered.keySet()))));
  }

  /**
   * Records that a stream uses the model, so that it can still ask for it by hash on reconnecting.
   */
  void keep(Model model) {
    kept.computeIfPresent(model.sha256(), (hash, old) -> new Kept(old.model, nanoTime.getAsLong()));
  }

  /** Of the models whose files are gone, only the few that were last in use stay. */
  private void dropOldModels() {
    long now = nanoTime.getAsLong();
    kept.values().removeIf(old -> now - old.nanos > KEPT.toNanos());
    kept.values().stream()
        .sorted(Comparator.comparingLong(old -> now - old.nanos))
        .skip((long) MOST_KEPT + files.size())
        .toList()
        .forEach(old -> kept.remove(old.model.sha256()));
  }

  /**
   * The folder is scanned only on use, so a model whose file is gone counts as present until now.
   */
  private void keepThoseInFiles() {
    for (Seen seen : files.values()) {
      if (seen.model != null) {
        kept.put(seen.model.sha256(), new Kept(seen.model, nanoTime.getAsLong()));
      }
    }
  }

  synchronized Listing list() {
    List<Entry> models = new ArrayList<>();
    all()
        .forEach(
            (name, model) ->
                models.add(
                    new Entry(
                        name,
                        model.sha256(),
                        Model.SHIPPED.contains(name),
                        model.extractor().features().stream().map(Feature::name).toList(),
                        model.thresholds())));
    List<Fault> errors = new ArrayList<>();
    files.forEach(
        (file, seen) -> {
          if (seen.error != null) {
            errors.add(new Fault(file, seen.error));
          }
        });
    return new Listing(standard, models, errors);
  }

  private synchronized Map<String, Model> all() {
    if (folder != null) {
      keepThoseInFiles();
      dropOldModels();
      try (Stream<Path> listed = Files.list(folder)) {
        List<String> names =
            listed
                .filter(Files::isRegularFile)
                .map(file -> String.valueOf(file.getFileName()))
                .filter(name -> name.matches("(?i)[^.].*\\.(json|model)"))
                .toList();
        files.keySet().retainAll(names);
        for (String name : names) {
          files.put(name, look(folder.resolve(name), files.get(name)));
        }
      } catch (IOException | UncheckedIOException e) {
        log.accept("The folder of models cannot be read, so those from before are served.");
      }
    }
    Map<String, Model> all = new LinkedHashMap<>(fixed);
    files.forEach(
        (file, seen) -> {
          if (seen.model != null) {
            all.putIfAbsent(Inputs.name(Path.of(file)), seen.model);
          }
        });
    return all;
  }

  private Seen look(Path file, @Nullable Seen before) throws IOException {
    BasicFileAttributes attributes = Files.readAttributes(file, BasicFileAttributes.class);
    List<?> state =
        List.of(
            attributes.size(), attributes.lastModifiedTime(), String.valueOf(attributes.fileKey()));
    if (before != null && before.state.equals(state)) {
      return before;
    }
    try {
      if (Model.SHIPPED.contains(Inputs.name(file))) {
        throw new InputException("%s has the name of a shipped model. Rename it.", file);
      }
      return new Seen(state, named(Inputs.name(file), Model.load(file.toString())), null);
    } catch (IOException e) {
      String error = Flags.describe(e).replace(file.toString(), String.valueOf(file.getFileName()));
      log.accept(error);
      return new Seen(state, before == null ? null : before.model, error);
    }
  }
}
