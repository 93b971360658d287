package dev.leadwise.recordings.text;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import dev.leadwise.recordings.recording.InputException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;

/** Reads a small JSON file that describes the recording beside it. */
public final class JsonSidecar {
  private static final int MOST_MEGABYTES = 1;

  /** Sidecars are often edited by hand, or written by Python. */
  private static final ObjectMapper JSON =
      JsonMapper.builder()
          .enable(
              JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS,
              JsonReadFeature.ALLOW_TRAILING_COMMA,
              JsonReadFeature.ALLOW_JAVA_COMMENTS)
          .build();

  private JsonSidecar() {}

  public static JsonNode read(Path path) throws IOException {
    byte[] bytes;
    try (InputStream in = Files.newInputStream(path)) {
      bytes = in.readNBytes((MOST_MEGABYTES << 20) + 1);
    }
    if (bytes.length > MOST_MEGABYTES << 20) {
      throw new InputException(
          "%s is over the limit of %d MB.", path.getFileName(), MOST_MEGABYTES);
    }
    try {
      JsonNode root = JSON.readTree(new String(bytes, Encoding.of(bytes)).replace("\uFEFF", ""));
      if (!root.isObject()) {
        throw new InputException("%s holds no JSON object.", path.getFileName());
      }
      return root;
    } catch (JsonProcessingException e) {
      throw new InputException(
          "%s is cut off or damaged%s.",
          path.getFileName(),
          e.getLocation() == null ? "" : " on line " + e.getLocation().getLineNr());
    }
  }
}
