package dev.leadwise.placement.survey;

import dev.leadwise.placement.measures.LeadMeasures;
import dev.leadwise.placement.measures.Measure;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What one recording shows.
 *
 * @param site empty where none is named
 * @param reference the count and HRV of the reference's beats
 */
record RecordingSurvey(
    String name,
    String subject,
    String site,
    boolean inMicrovolts,
    int segments,
    Map<Measure, Double> reference,
    List<Measured> leads) {
  /** {@code usable} has a bit for each segment. */
  record Measured(
      String name, @Nullable Double angleDeg, String place, LeadMeasures measures, BitSet usable) {}
}
