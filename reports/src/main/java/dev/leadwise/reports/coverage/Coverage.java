package dev.leadwise.reports.coverage;

import dev.leadwise.inference.internal.pipeline.ChannelVerdict;
import dev.leadwise.inference.internal.pipeline.Reason;
import dev.leadwise.inference.internal.pipeline.Verdict;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * How much is usable, why the rest is not, and where the usable part came from.
 *
 * @param segments every whole segment, missing ones included; the short tail is left out
 * @param usablePercent null if there is no whole segment
 * @param reasons segments by the reason that they are not usable
 * @param selected usable segments by the channel chosen
 * @param usableByChannel segments in which each candidate is usable on its own, before the gate
 */
public record Coverage(
    long segments,
    long usable,
    @Nullable Double usablePercent,
    Map<String, Long> reasons,
    Map<String, Long> selected,
    Map<String, Long> usableByChannel) {

  public static final Coverage NONE = new Coverage(0, 0, null, Map.of(), Map.of(), Map.of());

  /** To two decimals; null for a share of nothing. */
  public static @Nullable Double percent(long part, long whole) {
    return whole == 0 ? null : Math.round(10_000.0 * part / whole) / 100.0;
  }

  /** Of one segment; a short tail counts for nothing. */
  public static Coverage of(Verdict verdict) {
    long whole = verdict.reason() == Reason.SHORT ? 0 : 1;
    long usable = verdict.usable() ? 1 : 0;
    Map<String, Long> selected = new LinkedHashMap<>();
    Map<String, Long> alone = new LinkedHashMap<>();
    for (ChannelVerdict channel : verdict.channels()) {
      selected.put(channel.label(), channel.label().equals(verdict.channel()) ? 1L : 0L);
      alone.put(channel.label(), channel.usable() ? 1L : 0L);
    }
    return new Coverage(
        whole,
        usable,
        percent(usable, whole),
        whole > usable ? Map.of(Reason.text(verdict.reason()), 1L) : Map.of(),
        selected,
        alone);
  }

  /** Both together. */
  public Coverage plus(Coverage other) {
    return new Coverage(
        segments + other.segments,
        usable + other.usable,
        percent(usable + other.usable, segments + other.segments),
        sum(reasons, other.reasons),
        sum(selected, other.selected),
        sum(usableByChannel, other.usableByChannel));
  }

  private static Map<String, Long> sum(Map<String, Long> a, Map<String, Long> b) {
    Map<String, Long> sum = new LinkedHashMap<>(a);
    b.forEach((key, count) -> sum.merge(key, count, Long::sum));
    return sum;
  }
}
