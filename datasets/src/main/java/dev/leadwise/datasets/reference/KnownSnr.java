package dev.leadwise.datasets.reference;

import de.siegmar.fastcsv.writer.CsvWriter;
import dev.leadwise.recordings.Inputs;
import dev.leadwise.recordings.recording.Cells;
import dev.leadwise.recordings.recording.Text;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** A row of {@code truth/NAME.snr.csv}: a lead's true SNR at 3-25 Hz, in one segment. */
public record KnownSnr(double startSeconds, String channel, double snrDb) {

  /** Empty for a recording that has no such file. */
  public static List<KnownSnr> beside(Path recording) throws IOException {
    List<KnownSnr> rows = new ArrayList<>();
    if (Files.exists(fileOf(recording))) {
      SideTable table = new SideTable(fileOf(recording), "start_s");
      for (int row = 0; row < table.rows(); row++) {
        rows.add(
            new KnownSnr(
                table.number(row, "start_s"),
                table.text(row, "channel"),
                table.number(row, "snr_db")));
      }
    }
    return rows;
  }

  public static void write(Path recording, List<KnownSnr> rows) throws IOException {
    Files.createDirectories(recording.resolveSibling("truth"));
    try (CsvWriter csv = Cells.csv().build(fileOf(recording))) {
      csv.writeRecord("start_s", "channel", "snr_db");
      rows.forEach(
          row ->
              csv.writeRecord(
                  Text.number(row.startSeconds, 0),
                  Cells.escape(row.channel),
                  Text.number(row.snrDb, 2)));
    }
  }

  private static Path fileOf(Path recording) {
    return recording.resolveSibling("truth").resolve(Inputs.name(recording) + ".snr.csv");
  }
}
