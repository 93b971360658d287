package dev.leadwise.reports.results;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.leadwise.features.causes.Cause;
import dev.leadwise.inference.Grade;
import dev.leadwise.inference.Reason;
import dev.leadwise.inference.internal.candidates.ChannelVerdict;
import dev.leadwise.inference.internal.verdicts.Verdict;
import dev.leadwise.recordings.edf.EdfRecording;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SelectedSignalTest {
  private static final int SAMPLES = 2560;

  @TempDir Path folder;

  /** A segment that holds one value, and that is usable if it has no cause. */
  private static Verdict verdict(int segment, Cause cause, double microvolts) {
    double[] samples = new double[SAMPLES];
    Arrays.fill(samples, microvolts);
    Reason reason = cause == null ? null : Reason.ARTIFACT;
    Grade grade = cause == null ? Grade.BEATS : Grade.NONE;
    ChannelVerdict lead = new ChannelVerdict("ECG", reason, 0.5, Double.NaN, Double.NaN, grade, 0);
    return new Verdict(
        10.0 * segment,
        10.0 * segment + 10,
        reason,
        grade,
        cause,
        lead,
        null,
        List.of(lead),
        Double.NaN,
        null,
        null,
        samples,
        null,
        List::of);
  }

  @Test
  void noiseIsClippedButNotWhatMayBeTheHeart() throws IOException {
    try (SelectedSignal signal = new SelectedSignal(folder)) {
      signal.add(verdict(0, null, 100));
      signal.add(verdict(1, Cause.RHYTHM, 900));
      signal.add(verdict(2, Cause.MUSCLE, 5000));
      signal.finish(null, true);
    }
    Path file = folder.resolve(SelectedSignal.FILE);
    try (EdfRecording edf = EdfRecording.open(file)) {
      assertThat(edf.read(0, SAMPLES - 1, 2)).containsExactly(new double[] {100, 900}, within(0.1));
      assertThat(edf.read(0, 2 * SAMPLES, 1)).containsExactly(new double[] {900}, within(0.1));
    }
    assertThat(Files.readString(file, ISO_8859_1))
        .contains(
            "+10\02510\024BAD artifact\024may be the heart: rhythm\024",
            "+20\02510\024BAD artifact\024\0");
  }
}
