package dev.leadwise.formats;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import dev.leadwise.recordings.recording.InputException;
import dev.leadwise.recordings.recording.Limits;
import dev.leadwise.recordings.recording.Text;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * One JSON value, flattened into named fields. The items of a list are the rows of its fields, and
 * those of a list within it are further fields.
 */
final class JsonRecord {
  private static final int MOST_VALUES = 500_000;
  private static final int MOST_CHARACTERS = 64;

  /** By their keys, joined with spaces. */
  private final Map<String, String> scalars = new LinkedHashMap<>();

  private final Map<String, List<String>> lists = new LinkedHashMap<>();
  private long values;

  /** Reads the value that starts at the parser's token. A bare list is one row. */
  JsonRecord(JsonParser parser) throws IOException {
    read(parser, "", -1, parser.currentToken() == JsonToken.START_ARRAY);
  }

  Map<String, String> scalars() {
    return scalars;
  }

  Map<String, List<String>> lists() {
    return lists;
  }

  /** {@code row} is negative outside a list. */
  private void read(JsonParser parser, String key, int row, boolean listsAreColumns)
      throws IOException {
    if (parser.currentToken() == JsonToken.START_OBJECT) {
      while (parser.nextToken() == JsonToken.FIELD_NAME) {
        String name = (key + " " + Text.excerpt(parser.currentName())).strip();
        parser.nextToken();
        read(
            parser,
            name.substring(Math.max(0, name.length() - Limits.LABEL_CHARACTERS)),
            row,
            listsAreColumns);
      }
    } else if (parser.currentToken() == JsonToken.START_ARRAY) {
      for (int item = 0; parser.nextToken() != JsonToken.END_ARRAY; item++) {
        read(
            parser,
            listsAreColumns ? (key.isEmpty() ? "column" : key) + (item + 1) : key,
            listsAreColumns ? row : item,
            true);
      }
    } else {
      put(
          key.isEmpty() ? "signal" : key,
          row,
          parser.currentToken() == JsonToken.VALUE_NULL || parser.getTextLength() > MOST_CHARACTERS
              ? ""
              : parser.getText());
    }
  }

  private void put(String key, int row, String cell) throws InputException {
    if (row < 0) {
      scalars.put(key, cell);
    } else {
      List<String> list = lists.computeIfAbsent(key, k -> new ArrayList<>());
      for (; list.size() <= row; values++) {
        list.add(list.size() == row ? cell : "");
      }
    }
    if (values > MOST_VALUES || scalars.size() + lists.size() > Limits.CHANNELS) {
      throw new InputException(
          "One JSON value is over the limit of %d numbers or %d keys. Write a sample or a packet on each line, or save it as CSV.",
          MOST_VALUES, Limits.CHANNELS);
    }
  }
}
