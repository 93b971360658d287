package dev.leadwise.formats;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.leadwise.recordings.messages.Message;
import dev.leadwise.recordings.messages.Setting;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.DateTimeException;
import java.time.ZoneId;
import java.util.Base64;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Parquet stores timestamps in UTC, and has no place for their zone. The programs that write it put
 * the zone into the file's metadata: pandas as JSON, and all that use Arrow as Arrow's schema.
 */
final class ParquetZone {
  // The fields of the FlatBuffers tables in Arrow's Message.fbs and Schema.fbs.
  private static final int MESSAGE_HEADER = 2;
  private static final int SCHEMA_FIELDS = 1;
  private static final int FIELD_TYPE_TAG = 2;
  private static final int FIELD_TYPE = 3;
  private static final int TIMESTAMP_ZONE = 1;
  private static final byte TIMESTAMP_TAG = 10;

  /** A message starts with this and its length, or in old files with its length alone. */
  private static final int CONTINUATION = -1;

  private ParquetZone() {}

  /** The zone of the first column that has one; null if none has. */
  static @Nullable ZoneId of(Map<String, String> metadata, Consumer<Message> warn) {
    try {
      String name = metadata.containsKey("pandas") ? ofPandas(metadata.get("pandas")) : "";
      if (name.isEmpty() && metadata.containsKey("ARROW:schema")) {
        name = ofArrow(Base64.getDecoder().decode(metadata.get("ARROW:schema")));
      }
      return name.isEmpty() ? null : ZoneId.of(name.replaceFirst("^dateutil/(.*zoneinfo/)?", ""));
    } catch (JsonProcessingException
        | IllegalArgumentException
        | IndexOutOfBoundsException
        | DateTimeException e) {
      warn.accept(
          Message.of(
              "The file's time zone cannot be read, so its clock times are in UTC unless %s is given.",
              Setting.TIME_ZONE));
      return null;
    }
  }

  private static String ofPandas(String json) throws JsonProcessingException {
    for (JsonNode column : new ObjectMapper().readTree(json).path("columns")) {
      JsonNode zone = column.path("metadata").path("timezone");
      if (zone.isTextual()) {
        return zone.asText();
      }
    }
    return "";
  }

  private static String ofArrow(byte[] message) {
    ByteBuffer bytes = ByteBuffer.wrap(message).order(ByteOrder.LITTLE_ENDIAN);
    int root = follow(bytes, bytes.getInt(0) == CONTINUATION ? 8 : 4);
    int schema = follow(bytes, field(bytes, root, MESSAGE_HEADER));
    int fields = follow(bytes, field(bytes, schema, SCHEMA_FIELDS));
    for (int n = 0; n < bytes.getInt(fields); n++) {
      int column = follow(bytes, fields + Integer.BYTES * (n + 1));
      if (bytes.get(field(bytes, column, FIELD_TYPE_TAG)) == TIMESTAMP_TAG) {
        int zone = field(bytes, follow(bytes, field(bytes, column, FIELD_TYPE)), TIMESTAMP_ZONE);
        if (zone >= 0) {
          int text = follow(bytes, zone);
          return new String(message, text + Integer.BYTES, bytes.getInt(text), UTF_8);
        }
      }
    }
    return "";
  }

  /** The position of a table's field; negative if the table lacks it. */
  private static int field(ByteBuffer bytes, int table, int index) {
    int offsets = table - bytes.getInt(table);
    int entry = Short.BYTES * (2 + index);
    int offset = entry < bytes.getChar(offsets) ? bytes.getChar(offsets + entry) : 0;
    return offset == 0 ? -1 : table + offset;
  }

  private static int follow(ByteBuffer bytes, int reference) {
    return reference + bytes.getInt(reference);
  }
}
