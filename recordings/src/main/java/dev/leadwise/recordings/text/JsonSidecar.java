package dev.leadwise.recordings.text;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.leadwise.recordings.recording.InputException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;

/** Reads a small JSON file that describes the recording beside it. */
public final class JsonSidecar {
  private static final int MOST_MEGABYTES = 1;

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
      JsonNode root =
          new ObjectMapper().readTree(new String(bytes, Encoding.of(bytes)).replace("\uFEFF", ""));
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
