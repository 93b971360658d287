package dev.leadwise.formats;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import dev.leadwise.recordings.recording.InputException;
import java.io.Closeable;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Iterator;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Reads JSON records one at a time: the lines of JSON Lines, or the items of a list. */
final class JsonRecordReader implements Closeable {
  /** Where the records are. */
  enum Form {
    LINES,
    /** In one list, if the JSON starts with one, and otherwise on lines. */
    LIST_OR_LINES,
    /** In the list that is the first field of one object. What follows the list is not read. */
    FIRST_FIELD
  }

  /** Python writes NaN for a missing value. */
  private static final JsonFactory JSON =
      JsonFactory.builder().enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS).build();

  private final JsonParser parser;
  private final Form form;
  private boolean any;
  private boolean atEndOfInput;
  private boolean ended;

  /** Whether the input has ended within a record, as it does when a logger is stopped. */
  private boolean cutOff;

  JsonRecordReader(InputStream in, Form form) throws IOException {
    this.form = form;
    try {
      parser =
          JSON.createParser(
              new FilterInputStream(in) {
                @Override
                public int read(byte[] bytes, int offset, int length) throws IOException {
                  int read = super.read(bytes, offset, length);
                  atEndOfInput |= read < 0;
                  return read;
                }
              });
    } catch (IOException e) {
      in.close();
      throw e;
    }
  }

  long bytesRead() {
    return parser.currentLocation().getByteOffset();
  }

  @Nullable JsonRecord next() throws IOException {
    try {
      JsonToken token = ended ? null : any ? parser.nextToken() : firstToken();
      if (token == JsonToken.END_ARRAY && form != Form.FIRST_FIELD && parser.nextToken() != null) {
        throw new InputException(
            "The JSON goes on after its list. If each line is a record, name the file .jsonl.");
      }
      ended = token == null || token == JsonToken.END_ARRAY;
      JsonRecord record = ended ? null : new JsonRecord(parser);
      any = true;
      return record;
    } catch (StreamConstraintsException e) {
      throw new InputException(
          "Line %d of the JSON is over a limit: it is nested too deeply, or has too long a text or number.",
          parser.currentLocation().getLineNr());
    } catch (JsonProcessingException e) {
      if (any && atEndOfInput) {
        cutOff = true;
        ended = true;
        return null;
      }
      throw new InputException(
          "The JSON is cut off or damaged on line %d. Mend or remove that line.",
          parser.currentLocation().getLineNr());
    }
  }

  private @Nullable JsonToken firstToken() throws IOException {
    JsonToken token = parser.nextToken();
    if (form == Form.FIRST_FIELD) {
      parser.nextFieldName();
      token = parser.nextToken();
    }
    return form != Form.LINES && token == JsonToken.START_ARRAY ? parser.nextToken() : token;
  }

  /** The rows that are given, and then those of each record that is still to be read. */
  Iterator<List<String>> rows(
      List<List<String>> first, Function<JsonRecord, Iterator<List<String>>> rowsOf) {
    return new Iterator<>() {
      private Iterator<List<String>> packet = first.iterator();

      @Override
      public boolean hasNext() {
        try {
          for (JsonRecord record;
              !packet.hasNext() && (record = JsonRecordReader.this.next()) != null; ) {
            packet = rowsOf.apply(record);
          }
        } catch (IOException e) {
          throw new UncheckedIOException(e);
        }
        if (cutOff) {
          // A row of text, so that the table counts the cut-off record as a skipped row.
          packet = List.of(List.of("cut off")).iterator();
          cutOff = false;
        }
        return packet.hasNext();
      }

      @Override
      public List<String> next() {
        return packet.next();
      }
    };
  }

  @Override
  public void close() throws IOException {
    parser.close();
  }
}
