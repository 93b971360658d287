package dev.leadwise.reports;

import dev.leadwise.features.signal.Samples;
import dev.leadwise.features.signal.Window;
import dev.leadwise.inference.internal.candidates.Candidate;
import java.util.Arrays;
import java.util.Base64;

/**
 * A candidate's segment as a small picture draws it: 128 Hz, and a signed byte for each sample.
 *
 * @param scale the value of 127, in the lead's unit; 0 for a synthesized channel, which has none
 * @param samples as Base64
 */
public record PlotTrace(double scale, String samples, double[] beats) {
  public static PlotTrace of(Candidate candidate) {
    double[] x = Window.segment(candidate.window());
    double[] beats =
        candidate.rejected() == null ? candidate.detection().inSegment() : new double[0];
    double largest = Samples.largest(x, 0, x.length);
    byte[] bytes = new byte[x.length / 2];
    for (int i = 0; i < bytes.length; i++) {
      bytes[i] = (byte) Math.round(127 * x[2 * i] / largest);
    }
    return new PlotTrace(
        candidate.recorded() ? largest : 0,
        Base64.getEncoder().encodeToString(bytes),
        Arrays.stream(beats).map(t -> Math.rint(1000 * t) / 1000).toArray());
  }
}
