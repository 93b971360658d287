package dev.leadwise.training;

import static java.util.Objects.requireNonNull;

import dev.leadwise.datasets.reference.ReferenceBeats;
import dev.leadwise.datasets.reference.ReferenceSet;
import dev.leadwise.features.beats.HeartRate;
import dev.leadwise.features.signal.Window;
import dev.leadwise.inference.Grade;
import dev.leadwise.inference.internal.pipeline.Settings;
import dev.leadwise.inference.internal.pipeline.Workers;
import dev.leadwise.inference.internal.verdicts.Verdict;
import dev.leadwise.training.evaluation.Evaluation;
import dev.leadwise.training.examples.Example;
import dev.leadwise.training.fitting.Scored;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;

/**
 * Gathers what a threshold is set on, for a purpose other than beats. Each subject's settings let
 * everything pass.
 */
record PurposeScores(
    Function<String, Settings> ofSubject, List<ReferenceSet.Member> members, Workers workers) {

  /**
   * For each segment with reference beats and a grade, whether its rate is right, scored by the
   * probability that the model gives to that.
   */
  List<Scored> rates() throws IOException {
    List<Scored> scored = new ArrayList<>();
    for (ReferenceSet.Member member : members) {
      ReferenceBeats reference = member.beats();
      if (reference != null) {
        for (Verdict verdict :
            Evaluation.verdicts(member, ofSubject.apply(member.subject()), workers)) {
          double bpm =
              HeartRate.of(reference.between(verdict.startSeconds(), verdict.endSeconds()));
          if (verdict.grade() != Grade.NONE
              && !Double.isNaN(bpm)
              && reference.covers(verdict.startSeconds(), verdict.endSeconds())) {
            boolean right = HeartRate.isAccurate(verdict.beats().bpm(), bpm);
            scored.add(
                new Scored(
                    new Example(new double[0], right, member.subject()), verdict.beats().pRight()));
          }
        }
      }
    }
    return scored;
  }

  /** Those of the held-out examples that are quiet enough for the grade waveform. */
  List<Scored> waveforms(List<Scored> heldOut) throws IOException {
    Set<List<Object>> quiet = new HashSet<>();
    for (int m = 0; m < members.size(); m++) {
      int recording = m;
      for (Verdict verdict :
          Evaluation.verdicts(members.get(m), ofSubject.apply(members.get(m).subject()), workers)) {
        long segment = Math.round(verdict.startSeconds() / Window.SEGMENT_SECONDS);
        verdict.channels().stream()
            .filter(c -> c.grade() == Grade.WAVEFORM)
            .forEach(c -> quiet.add(List.of(recording, segment, c.label())));
      }
    }
    return heldOut.stream()
        .filter(
            s -> {
              Example.Origin origin = requireNonNull(s.example().origin());
              return quiet.contains(
                  List.of(origin.recording(), origin.segment(), origin.channel()));
            })
        .toList();
  }
}
