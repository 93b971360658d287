package dev.leadwise.reports.results;

import de.siegmar.fastcsv.writer.CsvWriter;
import dev.leadwise.inference.internal.verdicts.Verdict;
import dev.leadwise.recordings.recording.Cells;
import java.io.Closeable;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Writes {@code segments.csv}, {@code channels.csv} and {@code beats.csv} as verdicts come. */
final class VerdictCsvWriter implements Closeable {
  static final String SEGMENTS = "segments.csv";
  static final String CHANNELS = "channels.csv";
  static final String BEATS = "beats.csv";

  private final @Nullable LocalDateTime start;
  private final CsvWriter segments;
  private final CsvWriter channels;
  private final CsvWriter beats;

  VerdictCsvWriter(Path folder, @Nullable LocalDateTime start) throws IOException {
    this.start = start;
    segments =
        open(
            folder.resolve(SEGMENTS),
            "start_s,end_s,usable,reason,channel,p_clean,heart_rate_bpm,acc_power_g2,start_time,snr_db,grade,cause,selected_by");
    channels =
        open(
            folder.resolve(CHANNELS),
            "start_s,channel,usable,reason,p_clean,heart_rate_bpm,snr_db,grade,hidden_beats");
    beats = open(folder.resolve(BEATS), "time_s,channel,interval_s,p_beat");
  }

  static CsvWriter open(Path file, String header) throws IOException {
    return Cells.csv().build(file).writeRecord(header.split(",", -1));
  }

  void add(Verdict verdict) {
    SegmentRow row = SegmentRow.of(verdict, start, false);
    String selected = Cells.escape(verdict.channel());
    segments.writeRecord(
        cell(row.startS()),
        cell(row.endS()),
        cell(row.usable()),
        cell(row.reason()),
        selected,
        cell(row.pClean()),
        cell(row.heartRateBpm()),
        cell(row.accPowerG2()),
        cell(row.startTime()),
        cell(row.snrDb()),
        row.grade(),
        cell(row.cause()),
        cell(row.selectedBy()));
    for (SegmentRow.ChannelRow channel : row.channels()) {
      channels.writeRecord(
          cell(row.startS()),
          Cells.escape(channel.channel()),
          cell(channel.usable()),
          cell(channel.reason()),
          cell(channel.pClean()),
          cell(channel.heartRateBpm()),
          cell(channel.snrDb()),
          channel.grade(),
          cell(channel.hiddenBeats()));
    }
    for (int b = 0; b < row.beatsS().size(); b++) {
      beats.writeRecord(
          cell(row.beatsS().get(b)),
          selected,
          cell(row.intervalS().get(b)),
          cell(row.pBeat().get(b)));
    }
  }

  private static String cell(@Nullable Object value) {
    return value instanceof BigDecimal number
        ? number.toPlainString()
        : Objects.toString(value, "");
  }

  @Override
  public void close() throws IOException {
    try (segments;
        channels;
        beats) {
      segments.flush();
    }
  }
}
