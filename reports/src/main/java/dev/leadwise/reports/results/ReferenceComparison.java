package dev.leadwise.reports.results;

import de.siegmar.fastcsv.writer.CsvWriter;
import dev.leadwise.datasets.reference.ReferenceBeats;
import dev.leadwise.features.beats.Alignment;
import dev.leadwise.features.beats.HeartRate;
import dev.leadwise.features.signal.Window;
import dev.leadwise.recordings.files.Sha256;
import dev.leadwise.recordings.recording.Text;
import dev.leadwise.reports.agreement.Agreement;
import dev.leadwise.reports.agreement.Reference;
import java.io.IOException;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A recording against its reference, as {@code summary.json} has it. The last three are null where
 * no alignment is credible.
 *
 * @param delayS how much later the reference's clock has the device's start
 */
public record ReferenceComparison(
    String file,
    String sha256,
    @Nullable Double delayS,
    @Nullable Double driftPpm,
    @Nullable Agreement agreement) {
  static final String FILE = "reference.csv";

  /** Adds the reference's tables to a result folder. The agreement is counted from them later. */
  static ReferenceComparison write(
      Path folder, Reference reference, HrvTable device, int wholeSegments, Consumer<String> warn)
      throws IOException {
    String name = String.valueOf(reference.file().getFileName());
    String sha256 = Sha256.of(reference.file());
    Alignment alignment =
        Alignment.find(device.beats().seconds(), reference.beats().seconds()).orElse(null);
    if (alignment == null) {
      warn.accept(
          "No alignment with the reference %s is credible, so nothing is compared. Is it of the same person and time?"
              .formatted(name));
      return new ReferenceComparison(name, sha256, null, null, null);
    }
    ReferenceBeats beats = reference.onDevice(alignment);
    try (CsvWriter csv = VerdictCsvWriter.open(folder.resolve(FILE), "start_s,heart_rate_bpm")) {
      for (int k = 0; k < wholeSegments; k++) {
        double start = (double) k * Window.SEGMENT_SECONDS;
        double bpm = HeartRate.of(beats.between(start, start + Window.SEGMENT_SECONDS));
        if (Double.isFinite(bpm) && beats.covers(start, start + Window.SEGMENT_SECONDS)) {
          csv.writeRecord(Text.number(start, 0), Text.number(bpm, 2));
        }
      }
    }
    device.of(beats).write(folder.resolve(HrvTable.OF_REFERENCE), wholeSegments);
    return new ReferenceComparison(
        name,
        sha256,
        Math.rint(1e4 * alignment.delaySeconds()) / 1e4,
        Math.rint(10 * alignment.driftPpm()) / 10,
        null);
  }

  ReferenceComparison with(Agreement counted) {
    return new ReferenceComparison(file, sha256, delayS, driftPpm, delayS == null ? null : counted);
  }
}
