package dev.leadwise.training.stages;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import dev.leadwise.models.Json;
import dev.leadwise.models.JsonFormat;
import dev.leadwise.recordings.files.AtomicFiles;
import dev.leadwise.recordings.files.Sha256;
import dev.leadwise.reports.results.Version;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import org.jspecify.annotations.Nullable;

/**
 * Runs the stages of a training, and keeps each one's output in a folder. A stage is a function
 * from named inputs to one output. Its key is a hash of those inputs, the seed and the release, and
 * a stage whose key is in the folder does not run again. Not thread-safe.
 */
public final class StageStore {
  private static final int KEY_DIGITS = 16;

  /** The work of a stage. */
  @FunctionalInterface
  public interface Work<T> {
    T run() throws IOException;
  }

  /** A stage's output. Later stages name it among their inputs by its key. */
  public record Output<T>(String key, T value) {}

  /**
   * A stage, as a provenance lists it.
   *
   * @param inputs by name: the key of a stage, the hash of a file, or a part of the recipe
   * @param commit of the code that ran it; null where the build does not know
   */
  public record Stage(String name, String key, JsonNode inputs, @Nullable String commit) {}

  private record Stored(String format, int version, Stage stage, JsonNode output) {}

  private static final JsonFormat<Stored> FORMAT =
      new JsonFormat<>("stage", 1, Stored.class, List.of());

  private final @Nullable Path folder;
  private final long seed;
  private final Consumer<String> onReuse;
  private final List<Stage> stages = new ArrayList<>();

  /**
   * Makes no folder until there is an output to keep.
   *
   * @param folder null to keep nothing
   * @param onReuse hears the name of each stage that need not run
   */
  public StageStore(@Nullable Path folder, long seed, Consumer<String> onReuse) {
    this.folder = folder;
    this.seed = seed;
    this.onReuse = onReuse;
  }

  public long seed() {
    return seed;
  }

  /** Those that have run or been reused, in order. */
  public List<Stage> stages() {
    return List.copyOf(stages);
  }

  /** {@code inputs} must hold all that the work depends on, besides the seed and the code. */
  public <T> Output<T> run(String name, Map<String, ?> inputs, Class<T> type, Work<T> work)
      throws IOException {
    JsonNode named = Json.tree(new TreeMap<>(inputs));
    String key = hash(List.of(name, named, seed, Version.NUMBER));
    Path file = folder == null ? null : folder.resolve(name + "-" + key + ".json.gz");
    if (file != null && Files.exists(file)) {
      try (InputStream in = new GZIPInputStream(Files.newInputStream(file))) {
        Stored stored = FORMAT.parse(in.readAllBytes(), file.toString());
        T value = Json.value(stored.output, type);
        stages.add(new Stage(name, key, named, stored.stage.commit));
        onReuse.accept(name);
        return new Output<>(key, value);
      } catch (IOException e) {
        // A damaged output is deleted, and its stage runs again.
        Files.deleteIfExists(file);
      }
    }
    T value = work.run();
    Stage stage = new Stage(name, key, named, System.getProperty("leadwise.commit"));
    if (file != null) {
      write(file, new Stored(FORMAT.name(), FORMAT.version(), stage, Json.tree(value)));
    }
    stages.add(stage);
    return new Output<>(key, value);
  }

  /** The start of the SHA-256 of a value's JSON. */
  public static String hash(Object value) {
    return Sha256.of(Json.line(value).getBytes(UTF_8)).substring(0, KEY_DIGITS);
  }

  private static void write(Path file, Stored stored) throws IOException {
    Files.createDirectories(requireNonNull(file.getParent()));
    AtomicFiles.make(
        file,
        draft -> {
          try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(draft))) {
            out.write(Json.line(stored).getBytes(UTF_8));
          }
        });
  }
}
