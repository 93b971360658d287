package dev.leadwise.training.report;

import static java.util.Objects.requireNonNull;

import dev.leadwise.datasets.reference.ReferenceBeats;
import dev.leadwise.features.signal.Window;
import dev.leadwise.inference.internal.candidates.Candidate;
import dev.leadwise.inference.internal.conditioning.Candidates;
import dev.leadwise.inference.internal.pipeline.Settings;
import dev.leadwise.inference.internal.pipeline.Workers;
import dev.leadwise.inference.internal.windows.Layout;
import dev.leadwise.recordings.Recordings;
import dev.leadwise.recordings.recording.Text;
import dev.leadwise.reports.PlotTrace;
import dev.leadwise.training.Trainer;
import dev.leadwise.training.evaluation.HeldOutPrediction;
import dev.leadwise.training.examples.Example;
import java.io.IOException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;

/**
 * A held-out example on which the model was wrong, and sure of itself.
 *
 * @param reference the true beats, from the segment's start; empty where there are none
 */
record Mistake(String where, String what, PlotTrace waveform, double[] reference) {
  private static final int OF_EACH_CLASS = 6;

  /** The waveforms are read anew from the recordings. No two are of one segment. */
  static List<Mistake> worst(Settings reading, Workers workers, Trainer.Trained trained)
      throws IOException {
    Set<List<?>> segments = new HashSet<>();
    List<HeldOutPrediction> wrong =
        Stream.of(false, true)
            .flatMap(
                clean ->
                    trained.validation().predictions().stream()
                        .filter(
                            prediction ->
                                prediction.example().clean() == clean
                                    && HeldOutPrediction.Learner.SVM.keeps(prediction) != clean)
                        .sorted(
                            Comparator.comparingDouble(
                                prediction -> clean ? prediction.svm() : -prediction.svm()))
                        .filter(
                            prediction ->
                                segments.add(
                                    List.of(
                                        prediction.origin().recording(),
                                        prediction.origin().segment())))
                        .limit(OF_EACH_CLASS))
            .toList();
    Map<Example.Origin, PlotTrace> drawn = new ConcurrentHashMap<>();
    for (int member :
        wrong.stream().map(prediction -> prediction.origin().recording()).distinct().toList()) {
      List<Example.Origin> wanted =
          wrong.stream()
              .map(HeldOutPrediction::origin)
              .filter(origin -> origin.recording() == member)
              .toList();
      Recordings.read(
          trained.members().get(member).path(),
          reading.reading(),
          recording -> {
            Layout layout = Layout.of(recording.channels(), reading.roles());
            Candidates candidates =
                new Candidates(
                    layout, trained.extractors().without(trained.members().get(member).subject()));
            workers.map(
                recording,
                layout,
                segment -> segment,
                segment ->
                    wanted.stream()
                        .filter(origin -> origin.segment() == segment.index())
                        .forEach(
                            origin ->
                                drawn.put(
                                    origin,
                                    plot(
                                        candidates
                                            .of(segment)
                                            .get(candidates.labels().indexOf(origin.channel()))))));
            return drawn;
          });
    }
    return wrong.stream()
        .map(prediction -> of(prediction, trained, requireNonNull(drawn.get(prediction.origin()))))
        .toList();
  }

  /** With the beats that it was judged by, which may come from all channels. */
  private static PlotTrace plot(Candidate candidate) {
    PlotTrace own = PlotTrace.of(candidate);
    return new PlotTrace(own.scale(), own.samples(), rounded(candidate.beatSeconds(), 0));
  }

  private static double[] rounded(double[] seconds, double start) {
    return Arrays.stream(seconds).map(t -> Math.rint(1000 * (t - start)) / 1000).toArray();
  }

  private static Mistake of(
      HeldOutPrediction prediction, Trainer.Trained trained, PlotTrace waveform) {
    Example.Origin origin = prediction.origin();
    ReferenceBeats beats = trained.members().get(origin.recording()).beats();
    double start = (double) origin.segment() * Window.SEGMENT_SECONDS;
    return new Mistake(
        "%s, %s at %s s"
            .formatted(
                trained.members().get(origin.recording()).name(),
                origin.channel(),
                origin.segment() * Window.SEGMENT_SECONDS),
        (prediction.example().clean() ? "clean, but rejected" : "artifact, but kept")
            + ", p_clean "
            + Text.number(prediction.svm(), 3),
        waveform,
        beats == null
            ? new double[0]
            : rounded(beats.between(start, start + Window.SEGMENT_SECONDS), start));
  }
}
