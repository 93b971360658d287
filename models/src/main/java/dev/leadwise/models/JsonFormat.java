package dev.leadwise.models;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonMappingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.exc.ValueInstantiationException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;

/**
 * One of our JSON formats, some of whose files come with Leadwise.
 *
 * @param noun what a person calls such a file; the format's name is {@code leadwise-NOUN}
 * @param version the newest, which is the one that is written
 * @param shipped the names of those that lie beside the class {@code type}
 */
public record JsonFormat<T extends Record>(
    String noun, int version, Class<T> type, List<String> shipped) {
  private static final int MOST_MEGABYTES = 32;

  public String name() {
    return "leadwise-" + noun;
  }

  /** A shipped file by its name, or any other by its path. */
  public T load(String nameOrPath) throws IOException {
    return parse(bytes(nameOrPath), nameOrPath);
  }

  public byte[] bytes(String nameOrPath) throws IOException {
    if (shipped.contains(nameOrPath)) {
      try (InputStream in = requireNonNull(type.getResourceAsStream(nameOrPath + ".json"))) {
        return in.readAllBytes();
      }
    }
    return bytes(Path.of(nameOrPath), nameOrPath);
  }

  /** {@code source} is what messages call the file. */
  byte[] bytes(Path file, String source) throws IOException {
    if (!Files.isRegularFile(file)) {
      throw new IOException(
          "There is no %s file %s.".formatted(noun, file)
              + (shipped.isEmpty()
                  ? ""
                  : " The shipped %ss are %s.".formatted(noun, String.join(", ", shipped))));
    }
    try (InputStream in = Files.newInputStream(file)) {
      return bounded(in, source);
    }
  }

  public T read(InputStream in, String source) throws IOException {
    return parse(bounded(in, source), source);
  }

  byte[] bounded(InputStream in, String source) throws IOException {
    byte[] bytes = in.readNBytes((MOST_MEGABYTES << 20) + 1);
    if (bytes.length > MOST_MEGABYTES << 20) {
      throw new IOException(
          "%s is no %s file: it is over %s MB.".formatted(source, name(), MOST_MEGABYTES));
    }
    return bytes;
  }

  /**
   * Takes any version up to the newest. Every key of the record must be there, unless its component
   * is nullable.
   *
   * @param source what messages call the file
   */
  public T parse(byte[] bytes, String source) throws IOException {
    JsonNode tree;
    try {
      tree = Json.MAPPER.readTree(bytes);
    } catch (IOException e) {
      String where =
          e instanceof JsonProcessingException fault && fault.getLocation() != null
              ? " at line " + fault.getLocation().getLineNr()
              : "";
      if (String.valueOf(e.getMessage()).contains("Invalid UTF-8")) {
        throw new IOException(
            "%s is not UTF-8%s. Save it in that encoding.".formatted(source, where), e);
      }
      throw new IOException(
          "%s is damaged, or is no %s file: it is not valid JSON%s."
              .formatted(source, name(), where),
          e);
    }
    int stated = tree.path("version").asInt();
    if (!tree.path("format").asText().equals(name()) || stated < 1) {
      throw new IOException(
          "%s is no %s file: it does not name that format and a version."
              .formatted(source, name()));
    }
    if (stated > version) {
      throw new IOException(
          "%s has format version %s, and this Leadwise reads up to %s. Use a later release."
              .formatted(source, stated, version));
    }
    try {
      RecordKeys.check(tree, type, "");
      return Json.MAPPER.treeToValue(tree, type);
    } catch (IllegalArgumentException e) {
      throw damaged(source, e);
    } catch (JsonMappingException e) {
      if (e instanceof ValueInstantiationException
          && e.getCause() instanceof IllegalArgumentException cause) {
        throw damaged(source, cause);
      }
      String key =
          e.getPath().stream()
              .map(JsonMappingException.Reference::getFieldName)
              .filter(Objects::nonNull)
              .collect(Collectors.joining("."));
      throw new IOException(
          "%s is damaged: \"%s\" has a value that it cannot take.".formatted(source, key), e);
    }
  }

  static IOException damaged(String source, IllegalArgumentException cause) {
    return new IOException(
        "%s is damaged: %s."
            .formatted(source, String.valueOf(cause.getMessage()).replaceFirst("\\.$", "")),
        cause);
  }
}
