package dev.leadwise.training.evaluation;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.leadwise.datasets.reference.KnownSnr;
import dev.leadwise.features.signal.Samples;
import dev.leadwise.features.signal.Window;
import dev.leadwise.inference.internal.verdicts.Verdict;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Scores the leads' SNR, on recordings whose true one is known. */
final class SnrScore {
  /** The range of true SNR that is scored. Outside it, an error changes no selection. */
  private static final double LEAST_DB = -5;

  private static final double MOST_DB = 20;

  private final List<Double> errors = new ArrayList<>();

  /** Only usable segments count. */
  void add(Path recording, List<Verdict> verdicts) throws IOException {
    for (KnownSnr truth : KnownSnr.beside(recording)) {
      long segment = Math.round(truth.startSeconds() / Window.SEGMENT_SECONDS);
      if (segment >= 0
          && segment < verdicts.size()
          && verdicts.get((int) segment).usable()
          && truth.snrDb() >= LEAST_DB
          && truth.snrDb() <= MOST_DB) {
        verdicts.get((int) segment).channels().stream()
            .filter(c -> c.label().equals(truth.channel()) && !Double.isNaN(c.snrDb()))
            .forEach(c -> errors.add(Math.abs(c.snrDb() - truth.snrDb())));
      }
    }
  }

  void putInto(ObjectNode figures) {
    if (!errors.isEmpty()) {
      figures.put(
          "snr_error_db",
          Math.round(100 * Samples.median(errors.stream().mapToDouble(e -> e).toArray())) / 100.0);
    }
  }
}
