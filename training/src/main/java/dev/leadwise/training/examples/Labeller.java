package dev.leadwise.training.examples;

import static java.util.Objects.requireNonNull;

import dev.leadwise.datasets.reference.Label;
import dev.leadwise.datasets.reference.Labels;
import dev.leadwise.datasets.reference.ReferenceBeats;
import dev.leadwise.datasets.reference.ReferenceSet;
import dev.leadwise.features.causes.Cause;
import dev.leadwise.features.causes.CauseFeatures;
import dev.leadwise.features.motion.MotionPower;
import dev.leadwise.features.signal.Window;
import dev.leadwise.inference.Reason;
import dev.leadwise.inference.internal.candidates.Candidate;
import dev.leadwise.inference.internal.conditioning.Candidates;
import dev.leadwise.inference.internal.pipeline.Settings;
import dev.leadwise.inference.internal.pipeline.Stages;
import dev.leadwise.inference.internal.pipeline.Workers;
import dev.leadwise.inference.internal.verdicts.Verdict;
import dev.leadwise.inference.internal.windows.Layout;
import dev.leadwise.inference.internal.windows.RawSegment;
import dev.leadwise.models.FeatureExtractor;
import dev.leadwise.models.Model;
import dev.leadwise.models.Synthesized;
import dev.leadwise.recordings.Recordings;
import dev.leadwise.training.grading.CauseExamples;
import dev.leadwise.training.grading.TrainingRow;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Runs a recording through the pipeline's first half, and labels each candidate that it can.
 *
 * @param settings say how to read it, and their model gives each row's p_clean
 * @param extractor gives the candidates and their features
 */
public record Labeller(
    Settings settings, FeatureExtractor extractor, LabelRule rule, Workers workers) {
  /**
   * One candidate in one segment.
   *
   * @param rejected why a check ruled it out, or null
   * @param source what its label would come from: {@code labels}, {@code beats} or {@code holter};
   *     empty for none
   * @param clean null without a label
   * @param features null where it was not measured
   * @param cause for a lead that {@code labels.csv} calls an artifact, with a wide network
   * @param verdict the segment's, where everything is measured
   */
  public record Row(
      long segment,
      String channel,
      @Nullable Reason rejected,
      String source,
      @Nullable Boolean clean,
      double @Nullable [] features,
      double pClean,
      double accPowerG2,
      @Nullable TrainingRow cause,
      @Nullable Verdict verdict) {}

  /**
   * A row of {@code labels.csv} comes before beats. Without {@code measureAll}, only what has a
   * label is measured; with it, the detector must be the model's.
   */
  public void read(ReferenceSet.Member member, boolean measureAll, Workers.Receiver<Row> receiver)
      throws IOException {
    Recordings.read(
        member.path(),
        settings.reading(),
        recording -> {
          Layout layout = Layout.of(recording.channels(), settings.roles());
          Candidates source = new Candidates(layout, extractor);
          FeatureExtractor own = settings.model().extractor();
          Candidates ofModel =
              own.detector().equals(extractor.detector())
                      && Objects.equals(own.fusion(), extractor.fusion())
                      && own.synthesized().equals(extractor.synthesized())
                  ? null
                  : new Candidates(layout, own);
          Stages stages = measureAll ? new Stages(settings, layout.inMicrovolts()) : null;
          ReferenceSet.Member spelled = member.spelledAs(source.labels());
          for (Label label : spelled.labels()) {
            if (!label.isOfEveryChannel()
                && source.labels().stream().noneMatch(label::appliesTo)
                && Arrays.stream(Synthesized.values())
                    .noneMatch(s -> s.name().equals(label.channel()))) {
              throw Labels.unknownChannel(label, source.labels());
            }
          }
          workers.map(
              recording,
              layout,
              segment -> rows(source, ofModel, segment, spelled, stages),
              rows -> {
                for (Row row : rows) {
                  receiver.accept(row);
                }
              });
          return recording;
        });
  }

  /** {@code ofModel} gives the candidates that p_clean is of; null where they are the same. */
  private List<Row> rows(
      Candidates source,
      @Nullable Candidates ofModel,
      RawSegment segment,
      ReferenceSet.Member member,
      @Nullable Stages stages) {
    boolean measureAll = stages != null;
    double start = segment.startSeconds();
    List<Label> labels = member.labels().stream().filter(label -> label.holds(start)).toList();
    ReferenceBeats beats = member.beats();
    boolean covered =
        beats != null
            && beats.covers(start, start + Window.SEGMENT_SECONDS)
            && beats.between(start, start + Window.SEGMENT_SECONDS).length >= 2;
    if (segment.isShort()) {
      return List.of();
    }
    double power = segment.acc().isEmpty() ? Double.NaN : MotionPower.of(segment.acc());
    if (!measureAll && !covered && labels.isEmpty()) {
      return source.labels().stream()
          .map(
              channel ->
                  new Row(segment.index(), channel, null, "", null, null, 0, power, null, null))
          .toList();
    }
    List<Row> rows = new ArrayList<>();
    List<Candidate> candidates = source.of(segment);
    Verdict verdict =
        stages == null ? null : stages.run(segment, candidates).verdict().withoutSamples();
    List<Candidate> judged = ofModel == null ? candidates : ofModel.of(segment);
    for (Candidate candidate : candidates) {
      Label given =
          labels.stream()
              .filter(label -> label.appliesTo(candidate.label()))
              .reduce((earlier, later) -> later)
              .orElse(null);
      Boolean clean = given == null ? null : given.clean();
      String from =
          clean != null ? "labels" : !covered ? "" : member.beatsFromHolter() ? "holter" : "beats";
      if (clean == null && covered && candidate.rejected() == null) {
        clean =
            rule.labelRecorded(candidate.observation(), requireNonNull(beats), start).orElse(null);
      }
      if (given != null
          && candidate.rejected() == null
          && !measureAll
          && (given.clean()
              ? rule.isDisputed(candidate.observation())
              : given.cause() == Cause.RHYTHM && LabelRule.isCountable(candidate.detection()))) {
        clean = null;
      }
      boolean measured = candidate.rejected() == null && (measureAll || clean != null);
      rows.add(
          new Row(
              segment.index(),
              candidate.label(),
              candidate.rejected(),
              from,
              clean,
              measured ? extractor.of(candidate.observation()) : null,
              measured ? pClean(candidate.label(), judged) : 0,
              power,
              given == null || given.clean() || !candidate.live() || !extractor.allowsGrading()
                  ? null
                  : CauseExamples.labelled(
                      CauseFeatures.of(candidate.observation(), candidate.unfiltered()),
                      given.cause()),
              verdict));
    }
    return rows;
  }

  /** 0 where the model has no such candidate, or a check rejects it. */
  private double pClean(String label, List<Candidate> judged) {
    Model model = settings.model();
    return judged.stream()
        .filter(candidate -> candidate.label().equals(label) && candidate.rejected() == null)
        .mapToDouble(c -> model.classifier().probability(model.extractor().of(c.observation())))
        .findFirst()
        .orElse(0);
  }
}
