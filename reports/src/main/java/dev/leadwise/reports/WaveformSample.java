package dev.leadwise.reports;

import dev.leadwise.datasets.simulation.Draw;
import dev.leadwise.inference.internal.pipeline.Reason;
import dev.leadwise.inference.internal.pipeline.Verdict;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * Keeps a fair sample of a recording's waveforms for its page: some of every reason, some doubtful
 * ones, and a seeded random draw of all. A short recording is kept whole.
 */
public final class WaveformSample implements Consumer<Verdict> {
  /** For six candidates, whose waveforms then take under 4 MB. */
  private static final Map<String, Integer> QUOTAS = Map.of("random", 180, "doubtful", 60);

  private static final int QUOTA_OF_A_REASON = 20;
  private static final double DOUBT = 0.15;

  private record Kept(double lot, int segment, List<PlotTrace> waveforms) {}

  private final double threshold;
  private final Map<String, PriorityQueue<Kept>> strata = new HashMap<>();
  private int segment = -1;

  public WaveformSample(double threshold) {
    this.threshold = threshold;
  }

  /** Each segment draws a lot, and each stratum keeps its lowest. */
  @Override
  public void accept(Verdict verdict) {
    double lot = Draw.numbered(1, ++segment).uniform(0, 1);
    List<PlotTrace> waveforms = null;
    boolean doubtful = Math.abs(verdict.best().pClean() - threshold) < DOUBT;
    for (String stratum :
        Stream.of("random", Reason.text(verdict.reason()), doubtful ? "doubtful" : "")
            .filter(s -> !s.isEmpty())
            .toList()) {
      int quota =
          Math.max(
              2,
              QUOTAS.getOrDefault(stratum, QUOTA_OF_A_REASON)
                  * 6
                  / Math.max(3, verdict.channels().size()));
      PriorityQueue<Kept> kept =
          strata.computeIfAbsent(
              stratum, s -> new PriorityQueue<>(Comparator.comparingDouble(Kept::lot).reversed()));
      if (kept.size() < quota || lot < kept.element().lot) {
        waveforms = waveforms == null ? PlotTrace.of(verdict.traces().get()) : waveforms;
        kept.add(new Kept(lot, segment, waveforms));
        if (kept.size() > quota) {
          kept.remove();
        }
      }
    }
  }

  Map<Integer, List<PlotTrace>> bySegment() {
    Map<Integer, List<PlotTrace>> all = new TreeMap<>();
    strata.values().forEach(kept -> kept.forEach(k -> all.put(k.segment, k.waveforms)));
    return all;
  }
}
