package dev.leadwise.formats;

import dev.leadwise.recordings.messages.Message;
import dev.leadwise.recordings.text.RowSource;
import dev.leadwise.recordings.text.Rows;
import dev.leadwise.recordings.text.StreamedTable;
import dev.leadwise.recordings.text.TableFormat;
import dev.leadwise.recordings.text.Unpacking;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** JSON Lines, or a JSON list, in which each record is a sample or a packet of samples. */
public final class JsonRecords implements TableFormat {
  private static final String FORMAT = "JSON";
  private static final int SURVEYED_RECORDS = 100;
  private static final int SURVEYED_BYTES = 1 << 18;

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
    boolean mayBeList = path.toString().toLowerCase(Locale.ROOT).endsWith(".json");
    return table(
        () -> Files.newInputStream(path),
        mayBeList ? JsonRecordReader.Form.LIST_OR_LINES : JsonRecordReader.Form.LINES);
  }

  @Override
  public StreamedTable rows(byte[] head) throws IOException {
    return table(() -> new ByteArrayInputStream(head), JsonRecordReader.Form.LINES);
  }

  private static StreamedTable table(Unpacking.Bytes bytes, JsonRecordReader.Form form)
      throws IOException {
    JsonLayout layout = LibraryRows.guarded(FORMAT, () -> survey(bytes, form));
    return new StreamedTable() {
      @Override
      public Rows open() throws IOException {
        return rowsOf(bytes.open());
      }

      @Override
      public Rows rowsOf(InputStream in) throws IOException {
        JsonRecordReader reader = LibraryRows.guarded(FORMAT, () -> new JsonRecordReader(in, form));
        return new LibraryRows(FORMAT, reader.rows(layout.preamble(), layout::rows), reader);
      }

      @Override
      public List<Message> warnings() {
        return List.of(Message.plain(layout.description()));
      }

      @Override
      public String whyNoRate() {
        return "the JSON has no times, and no key such as fs";
      }
    };
  }

  private static JsonLayout survey(Unpacking.Bytes bytes, JsonRecordReader.Form form)
      throws IOException {
    try (JsonRecordReader reader = new JsonRecordReader(bytes.open(), form)) {
      List<JsonRecord> first = new ArrayList<>();
      for (JsonRecord record;
          first.size() < SURVEYED_RECORDS
              && reader.bytesRead() < SURVEYED_BYTES
              && (record = reader.next()) != null; ) {
        first.add(record);
      }
      return JsonLayout.of(first);
    }
  }
}
