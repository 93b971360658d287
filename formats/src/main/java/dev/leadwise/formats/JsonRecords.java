package dev.leadwise.formats;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import dev.leadwise.recordings.recording.InputException;
import dev.leadwise.recordings.text.RowSource;
import dev.leadwise.recordings.text.Rows;
import dev.leadwise.recordings.text.TableFormat;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** JSON Lines, or a JSON list, in which each record is a sample or a packet of samples. */
public final class JsonRecords implements TableFormat {
  private static final String FORMAT = "JSON";
  private static final int SURVEYED_RECORDS = 100;
  private static final int SURVEYED_BYTES = 1 << 18;

  /** Python writes NaN for a missing value. */
  private static final JsonFactory JSON =
      JsonFactory.builder().enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS).build();

  public JsonRecords() {}

  @Override
  public Set<String> extensions() {
    return Set.of("json", "jsonl", "ndjson");
  }

  @Override
  public RowSource rows(Path path) throws IOException {
    if (MovesenseJson.isStream(path)) {
      return MovesenseJson.rows(path);
    }
    JsonLayout layout = LibraryRows.guarded(FORMAT, () -> survey(path));
    return new RowSource() {
      @Override
      public Rows open() throws IOException {
        RecordReader reader = LibraryRows.guarded(FORMAT, () -> new RecordReader(path));
        return new LibraryRows(FORMAT, new SampleIterator(reader, layout), reader.parser);
      }

      @Override
      public List<String> warnings() {
        return List.of(layout.description());
      }

      @Override
      public String whyNoRate() {
        return "the JSON has no times, and no key such as fs";
      }
    };
  }

  private static JsonLayout survey(Path path) throws IOException {
    RecordReader reader = new RecordReader(path);
    try (JsonParser parser = reader.parser) {
      List<JsonRecord> first = new ArrayList<>();
      for (JsonRecord record;
          first.size() < SURVEYED_RECORDS
              && parser.currentLocation().getByteOffset() < SURVEYED_BYTES
              && (record = reader.next()) != null; ) {
        first.add(record);
      }
      return JsonLayout.of(first);
    }
  }

  private static final class RecordReader {
    private final JsonParser parser;

    /** Whether the records may be the items of one list, and not lines. */
    private boolean listed;

    private final long size;
    private boolean any;

    /** Whether the file has ended within a record, as it does when a logger is stopped. */
    private boolean cutOff;

    RecordReader(Path path) throws IOException {
      size = Files.size(path);
      parser = JSON.createParser(path.toFile());
      listed = path.toString().toLowerCase(Locale.ROOT).endsWith(".json");
    }

    @Nullable JsonRecord next() throws IOException {
      try {
        JsonToken token = cutOff ? null : parser.nextToken();
        token = listed && token == JsonToken.START_ARRAY ? parser.nextToken() : token;
        listed = false;
        if (token == JsonToken.END_ARRAY && parser.nextToken() != null) {
          throw new InputException(
              "The JSON goes on after its list. If each line is a record, name the file .jsonl.");
        }
        JsonRecord record =
            token == null || token == JsonToken.END_ARRAY ? null : new JsonRecord(parser);
        any = true;
        return record;
      } catch (StreamConstraintsException e) {
        throw new InputException(
            "Line %d of the JSON is over a limit: it is nested too deeply, or has too long a text or number.",
            parser.currentLocation().getLineNr());
      } catch (JsonProcessingException e) {
        cutOff = any && parser.currentLocation().getByteOffset() >= size;
        if (cutOff) {
          return null;
        }
        throw new InputException(
            "The JSON is cut off or damaged on line %d. Mend or remove that line.",
            parser.currentLocation().getLineNr());
      }
    }
  }

  private static final class SampleIterator implements Iterator<List<String>> {
    private final RecordReader reader;
    private final JsonLayout layout;
    private Iterator<List<String>> packet;
    private boolean ended;

    SampleIterator(RecordReader reader, JsonLayout layout) {
      this.reader = reader;
      this.layout = layout;
      packet = layout.preamble().iterator();
    }

    @Override
    public boolean hasNext() {
      try {
        for (JsonRecord record; !packet.hasNext() && (record = reader.next()) != null; ) {
          packet = layout.rows(record);
        }
        if (reader.cutOff && !ended) {
          // A row of words, which the table counts among those that it skips.
          packet = List.of(List.of("cut off")).iterator();
          ended = true;
        }
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
      return packet.hasNext();
    }

    @Override
    public List<String> next() {
      return packet.next();
    }
  }
}
