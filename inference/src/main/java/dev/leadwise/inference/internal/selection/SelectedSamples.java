package dev.leadwise.inference.internal.selection;

import dev.leadwise.features.signal.Bands;
import dev.leadwise.features.signal.Samples;
import dev.leadwise.features.signal.Window;
import dev.leadwise.inference.internal.candidates.GradedCandidate;
import dev.leadwise.models.Behaviour;
import java.util.List;

/** Makes a segment's output signal from the selected candidate. */
public final class SelectedSamples {
  private SelectedSamples() {}

  /** A synthesized channel has no unit, so it takes the size and the polarity of the best lead. */
  public static double[] of(
      GradedCandidate selected, List<GradedCandidate> all, Behaviour behaviour, boolean wideBand) {
    Bands bands = selected.candidate().observation().bands();
    double[] samples = Window.segment(wideBand ? bands.wide() : bands.analysis());
    if (selected.candidate().recorded()) {
      return samples;
    }
    double[] own = Window.segment(bands.analysis());
    double[] lead =
        Window.segment(
            Selection.among(all.stream().filter(c -> c.candidate().recorded()).toList(), behaviour)
                .candidate()
                .candidate()
                .window());
    double gain = Math.sqrt(Samples.variance(lead) / Samples.variance(own));
    return Samples.scaled(
        samples,
        Double.isFinite(gain) ? Math.copySign(gain, Samples.dot(lead, own, 0, lead.length)) : 0);
  }
}
