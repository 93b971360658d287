package dev.leadwise.models;

import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.SerializableString;
import com.fasterxml.jackson.core.io.CharacterEscapes;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.Separators;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonMappingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import com.fasterxml.jackson.databind.exc.ValueInstantiationException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Our JSON files: records with snake_case keys, each file naming its format and version. */
public final class Json {
  private static final int MOST_MEGABYTES = 32;

  private static final ObjectMapper MAPPER =
      new ObjectMapper()
          .setPropertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE)
          .setDefaultSetterInfo(JsonSetter.Value.forContentNulls(Nulls.FAIL))
          .enable(
              JsonParser.Feature.STRICT_DUPLICATE_DETECTION,
              JsonParser.Feature.USE_FAST_DOUBLE_PARSER)
          .enable(JsonGenerator.Feature.WRITE_BIGDECIMAL_AS_PLAIN)
          .enable(
              DeserializationFeature.FAIL_ON_TRAILING_TOKENS,
              DeserializationFeature.ACCEPT_SINGLE_VALUE_AS_ARRAY,
              DeserializationFeature.FAIL_ON_NULL_FOR_PRIMITIVES);

  private static final DefaultPrettyPrinter LAYOUT =
      new DefaultPrettyPrinter(
              Separators.createDefaultInstance()
                  .withObjectFieldValueSpacing(Separators.Spacing.AFTER)
                  .withArrayEmptySeparator("")
                  .withObjectEmptySeparator(""))
          .withObjectIndenter(new DefaultIndenter("  ", "\n"));

  static {
    MAPPER.disable(DeserializationFeature.ACCEPT_FLOAT_AS_INT);
  }

  private Json() {}

  public static String write(Object value) {
    try {
      return MAPPER.writer(LAYOUT).writeValueAsString(value) + "\n";
    } catch (JsonProcessingException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** On one line. */
  public static String line(Object value) {
    try {
      return MAPPER.writeValueAsString(value);
    } catch (JsonProcessingException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** On one line, and with no {@code <}, so that it cannot end the HTML element which holds it. */
  public static void writeInPage(Object value, Writer out) throws IOException {
    MAPPER
        .writer()
        .with(new AngleEscape())
        .without(JsonGenerator.Feature.AUTO_CLOSE_TARGET)
        .writeValue(out, value);
  }

  private static final class AngleEscape extends CharacterEscapes {
    @Override
    public int[] getEscapeCodesForAscii() {
      int[] escapes = standardAsciiEscapesForJSON();
      escapes['<'] = ESCAPE_STANDARD;
      return escapes;
    }

    @Override
    public @Nullable SerializableString getEscapeSequence(int character) {
      return null;
    }
  }

  public static JsonNode tree(Object value) {
    return MAPPER.valueToTree(value);
  }

  public static <T extends Record> T read(Path file, String format, int newest, Class<T> type)
      throws IOException {
    return read(bytes(file, format), file.toString(), format, newest, type);
  }

  static byte[] bytes(Path file, String format) throws IOException {
    if (Files.size(file) > MOST_MEGABYTES << 20) {
      throw new IOException(
          "%s is no %s file: it is over %s MB.".formatted(file, format, MOST_MEGABYTES));
    }
    return Files.readAllBytes(file);
  }

  /**
   * Reads a file of the given format, in any version up to {@code newest}. Every key of the record
   * must be there, unless its component is {@link Nullable}.
   *
   * @param source what messages call the file
   */
  public static <T extends Record> T read(
      byte[] bytes, String source, String format, int newest, Class<T> type) throws IOException {
    JsonNode tree;
    try {
      tree = MAPPER.readTree(bytes);
    } catch (IOException e) {
      String where =
          e instanceof JsonProcessingException fault && fault.getLocation() != null
              ? " at line " + fault.getLocation().getLineNr()
              : "";
      throw new IOException(
          "%s is damaged, or is no %s file: it is not valid JSON%s."
              .formatted(source, format, where),
          e);
    }
    int version = tree.path("version").asInt();
    if (!tree.path("format").asText().equals(format) || version < 1) {
      throw new IOException(
          "%s is no %s file: it does not name that format and a version."
              .formatted(source, format));
    }
    if (version > newest) {
      throw new IOException(
          "%s has format version %s, and this Leadwise reads up to %s. Use a later release."
              .formatted(source, version, newest));
    }
    try {
      RecordKeys.check(tree, type, "");
      return MAPPER.treeToValue(tree, type);
    } catch (IllegalArgumentException e) {
      throw new IOException("%s is damaged: %s.".formatted(source, e.getMessage()), e);
    } catch (JsonMappingException e) {
      throw new IOException("%s is damaged: %s.".formatted(source, describe(e)), e);
    }
  }

  private static String describe(JsonMappingException e) {
    if (e instanceof ValueInstantiationException
        && e.getCause() instanceof IllegalArgumentException cause) {
      return String.valueOf(cause.getMessage()).replaceFirst("\\.$", "");
    }
    String key =
        e.getPath().stream()
            .map(JsonMappingException.Reference::getFieldName)
            .filter(Objects::nonNull)
            .collect(Collectors.joining("."));
    return "\"%s\" has a value that it cannot take".formatted(key);
  }
}
