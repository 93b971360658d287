package dev.leadwise.placement.survey;

import static java.util.Objects.requireNonNull;

import dev.leadwise.placement.measures.Measure;
import dev.leadwise.recordings.recording.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/**
 * A survey's conclusions, in sentences. {@code modules} is how many squares can be recorded at
 * once.
 */
public record Findings(Survey survey, int modules) {
  static final List<Measure> WAVES =
      List.of(Measure.QRS_OVER_NOISE, Measure.P_OVER_NOISE, Measure.T_OVER_NOISE);

  public List<String> sentences() {
    List<PooledLead> ranked = survey.ranked();
    List<String> found = new ArrayList<>();
    if (ranked.size() > 1) {
      List<String> level =
          ranked.stream()
              .skip(1)
              .filter(lead -> !differs(ranked.get(0), lead))
              .map(PooledLead::name)
              .toList();
      found.add(
          survey.subjects() < 2
              ? "One subject gives no interval, so the order may not hold for another."
              : level.isEmpty()
                  ? ranked.get(0).name()
                      + " is ahead of every other lead, beyond what the choice of subjects explains."
                  : "These subjects cannot tell "
                      + ranked.get(0).name()
                      + " from "
                      + String.join(", ", level)
                      + ".");
    }
    for (int size = 2; size <= 3; size++) {
      String kind = size == 2 ? "pair" : "triple";
      JointCoverage.best(
              size, ranked.stream().map(PooledLead::name).toList(), survey.recordingSurveys())
          .ifPresent(
              joint ->
                  found.add(
                      "The best %s is %s: one of them is usable in %s%% of the segments."
                          .formatted(
                              kind,
                              String.join(", ", joint.leads()),
                              Text.number(joint.percent(), 1))));
    }
    WAVES.forEach(
        wave ->
            survey
                .bestAngle(wave)
                .ifPresent(
                    lead ->
                        found.add(
                            "%s is best at %s° (%s)."
                                .formatted(
                                    wave.title(),
                                    Text.number(requireNonNull(lead.angleDeg()), 1),
                                    lead.name()))));
    survey.lans().ifPresent(lans -> found.addAll(of(lans)));
    return found;
  }

  /** Whether the 95% interval of the paired difference lies above zero. */
  static boolean differs(PooledLead better, PooledLead worse) {
    Double low = better.leadOver(worse).low();
    return low != null && low > 0;
  }

  private List<String> of(Lans lans) {
    String step =
        lans.next().isEmpty()
            ? "The vote elects "
                + lans.votes().entrySet().stream()
                    .limit(3)
                    .map(e -> e.getKey() + " (" + Text.count(e.getValue(), "vote") + ")")
                    .collect(Collectors.joining(", then "))
                + "."
            : "Record these squares next: %s. That takes %s."
                .formatted(
                    lans.next().stream().map(Square::toString).collect(Collectors.joining(", ")),
                    Text.count(Lans.roundsFor(lans.next().size(), modules), "round"));
    return List.of(
        "The region of interest is the square " + lans.region() + ".",
        step,
        "With %s, both stages take %s and %s leads; the whole torso would take %s and %s."
            .formatted(
                Text.count(modules, "module"),
                Text.count(lans.rounds(modules), "round"),
                lans.leads(),
                Lans.roundsFor(Square.all().size(), modules),
                Lans.leadsOfTheWholeTorso()));
  }
}
