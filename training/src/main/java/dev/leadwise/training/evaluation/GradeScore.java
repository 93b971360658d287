package dev.leadwise.training.evaluation;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.leadwise.features.causes.Cause;
import dev.leadwise.inference.Grade;
import dev.leadwise.inference.Reason;
import dev.leadwise.inference.internal.pipeline.OutputChoice;
import dev.leadwise.inference.internal.verdicts.Verdict;
import dev.leadwise.reports.coverage.Coverage;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/** Counts grades, causes and changes of channel, which need no reference. */
final class GradeScore {
  private final List<Grade> grades = new ArrayList<>();
  private final Map<Cause, Long> causes = new EnumMap<>(Cause.class);
  private long steps;
  private long switches;

  void add(List<Verdict> verdicts) {
    String before = "";
    for (Verdict verdict : verdicts) {
      Cause cause = verdict.cause();
      if (verdict.reason() != Reason.SHORT) {
        grades.add(verdict.grade());
      }
      if (cause != null) {
        causes.merge(cause, 1L, Long::sum);
      }
      if (verdict.usable() && !before.isEmpty()) {
        steps++;
        switches += before.equals(verdict.channel()) ? 0 : 1;
      }
      before = verdict.channel();
    }
  }

  void putInto(ObjectNode figures) {
    ObjectNode usable = figures.putObject("usable_for");
    for (Grade purpose : OutputChoice.PURPOSES) {
      usable.put(
          purpose.text(),
          Coverage.percent(
              grades.stream().filter(grade -> grade.isAtLeast(purpose)).count(), grades.size()));
    }
    for (Cause cause : Cause.values()) {
      figures.put(
          "called_" + Cause.text(cause),
          Coverage.percent(causes.getOrDefault(cause, 0L), grades.size()));
    }
    figures.put("switches", Coverage.percent(switches, steps));
  }
}
