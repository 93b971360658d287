package dev.leadwise.reports.coverage;

import dev.leadwise.features.causes.Cause;
import dev.leadwise.inference.Grade;
import dev.leadwise.inference.Reason;
import dev.leadwise.inference.internal.pipeline.OutputChoice;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * How much is usable, why the rest is not, and where the usable part came from. The last five are
 * absent from a summary of version 1, and all but {@code channelChanges} then follow from the rest.
 *
 * @param segments every whole segment, missing ones included; the short tail is left out
 * @param usablePercent null if there is no whole segment
 * @param reasons segments by the reason that they are not usable
 * @param selected usable segments by the selected channel
 * @param usableByChannel segments in which each candidate is usable on its own, before the gate
 * @param usableByPurpose segments that serve each purpose which the model grades
 * @param causes rejected segments by their cause, where one is sure
 * @param mayBeHeart rejected segments that may show the heart itself, and not noise
 * @param mayBeHeartByReason the same segments, which {@code reasons} counts too
 * @param channelChanges usable segments whose channel is not that of the usable one before
 */
public record Coverage(
    long segments,
    long usable,
    @Nullable Double usablePercent,
    Map<String, Long> reasons,
    Map<String, Long> selected,
    Map<String, Long> usableByChannel,
    @Nullable Map<String, Long> usableByPurpose,
    @Nullable Map<String, Long> causes,
    @Nullable Long mayBeHeart,
    @Nullable Map<String, Long> mayBeHeartByReason,
    @Nullable Long channelChanges) {

  public static final Coverage NONE =
      new CoverageCounter(List.of(), OutputChoice.PURPOSES).coverage();

  /** To two decimals; null for a share of nothing. */
  public static @Nullable Double percent(long part, long whole) {
    return whole == 0 ? null : Math.round(10_000.0 * part / whole) / 100.0;
  }

  @Override
  public Map<String, Long> usableByPurpose() {
    return usableByPurpose == null ? Map.of(Grade.BEATS.text(), usable) : usableByPurpose;
  }

  @Override
  public Map<String, Long> causes() {
    return causes == null ? Map.of() : causes;
  }

  @Override
  public Long mayBeHeart() {
    return mayBeHeart == null ? reasons.getOrDefault(Reason.NO_BEATS.text(), 0L) : mayBeHeart;
  }

  @Override
  public Map<String, Long> mayBeHeartByReason() {
    return mayBeHeartByReason == null
        ? Map.of(Reason.NO_BEATS.text(), mayBeHeart())
        : mayBeHeartByReason;
  }

  /** The purposes that the model grades. */
  public List<Grade> purposes() {
    return OutputChoice.PURPOSES.stream()
        .filter(p -> usableByPurpose().containsKey(p.text()))
        .toList();
  }

  /** Whether the model gives every grade, an SNR and causes. */
  public boolean graded() {
    return purposes().size() > 1;
  }

  /** Null if the model does not grade that purpose. */
  public @Nullable Long usableFor(Grade purpose) {
    return usableByPurpose().get(purpose.text());
  }

  /** Like {@link #reasons}, without the segments that may be the heart. */
  public Map<String, Long> noiseReasons() {
    Map<String, Long> noise = new LinkedHashMap<>(reasons);
    noise.replaceAll((reason, count) -> count - mayBeHeartByReason().getOrDefault(reason, 0L));
    return noise;
  }

  /** Like {@link #causes}, without the segments that may be the heart. */
  public Map<String, Long> noiseCauses() {
    Map<String, Long> noise = new LinkedHashMap<>(causes());
    noise.remove(Cause.text(Cause.RHYTHM));
    return noise;
  }

  /** Both together. A purpose is kept only if both have it, since its share is of all segments. */
  public Coverage plus(Coverage other) {
    Map<String, Long> purposes = sum(usableByPurpose(), other.usableByPurpose());
    purposes.keySet().retainAll(usableByPurpose().keySet());
    purposes.keySet().retainAll(other.usableByPurpose().keySet());
    return new Coverage(
        segments + other.segments,
        usable + other.usable,
        percent(usable + other.usable, segments + other.segments),
        sum(reasons, other.reasons),
        sum(selected, other.selected),
        sum(usableByChannel, other.usableByChannel),
        purposes,
        sum(causes(), other.causes()),
        mayBeHeart() + other.mayBeHeart(),
        sum(mayBeHeartByReason(), other.mayBeHeartByReason()),
        channelChanges == null || other.channelChanges == null
            ? null
            : channelChanges + other.channelChanges);
  }

  private static Map<String, Long> sum(Map<String, Long> a, Map<String, Long> b) {
    Map<String, Long> sum = new LinkedHashMap<>(a);
    b.forEach((key, count) -> sum.merge(key, count, Long::sum));
    return sum;
  }
}
