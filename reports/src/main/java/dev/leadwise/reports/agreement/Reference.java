package dev.leadwise.reports.agreement;

import dev.leadwise.datasets.reference.BeatFiles;
import dev.leadwise.datasets.reference.ReferenceBeats;
import dev.leadwise.datasets.reference.WfdbAnnotations;
import dev.leadwise.features.beats.Alignment;
import dev.leadwise.features.beats.BeatDetector;
import dev.leadwise.features.beats.BeatPairs;
import dev.leadwise.features.beats.Detection;
import dev.leadwise.features.beats.VfcdmDetector;
import dev.leadwise.features.signal.Window;
import dev.leadwise.inference.internal.candidates.Candidate;
import dev.leadwise.inference.internal.conditioning.Candidates;
import dev.leadwise.inference.internal.pipeline.Workers;
import dev.leadwise.inference.internal.windows.Layout;
import dev.leadwise.models.FeatureExtractor;
import dev.leadwise.models.Model;
import dev.leadwise.recordings.Inputs;
import dev.leadwise.recordings.Recordings;
import dev.leadwise.recordings.recording.Recording;
import dev.leadwise.recordings.roles.RoleChoice;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The trusted beats of a simultaneous reference, on its own clock.
 *
 * @param file where they came from
 */
public record Reference(Path file, ReferenceBeats beats) {
  private static final double SAME_BEAT_SECONDS = 0.15;

  /**
   * A recording's reference: the given file, or the file of its name in the given folder. A file of
   * beats is preferred.
   */
  public static @Nullable Path locate(Path given, String name) throws IOException {
    if (!Files.isDirectory(given)) {
      return given;
    }
    Optional<Path> beats =
        Stream.of(BeatFiles.SUFFIX, ".atr")
            .map(suffix -> given.resolve(name + suffix))
            .filter(Files::isRegularFile)
            .findFirst();
    return beats.isPresent() ? beats.get() : Inputs.named(given, name);
  }

  /** From a table of beats, WFDB annotations, or a recording. */
  public static Reference read(Path file, Workers workers) throws IOException {
    String name = String.valueOf(file.getFileName());
    if (name.endsWith(".atr")) {
      return new Reference(
          file, WfdbAnnotations.read(file, file.resolveSibling(Inputs.name(file) + ".hea")));
    }
    if (name.endsWith(BeatFiles.SUFFIX) || BeatFiles.holdsOnlyBeats(file)) {
      return new Reference(file, new ReferenceBeats(BeatFiles.read(file)));
    }
    return new Reference(
        file,
        Recordings.read(Inputs.expand(file).get(0), recording -> agreedBeats(recording, workers)));
  }

  /**
   * A segment is trusted if, on some lead, the network and the VFCDM detector find the same beats.
   */
  private static ReferenceBeats agreedBeats(Recording recording, Workers workers)
      throws IOException {
    BeatDetector network = Model.load("default").extractor().detector();
    Layout layout = Layout.of(recording.channels(), RoleChoice.FROM_LABELS);
    Candidates leads = new Candidates(layout, new FeatureExtractor(List.of(), network, List.of()));
    List<double[]> segments = new ArrayList<>();
    workers.map(recording, layout, segment -> agreed(leads.of(segment), network), segments::add);
    DoubleStream.Builder beats = DoubleStream.builder();
    List<ReferenceBeats.Span> untrusted = new ArrayList<>();
    double last = Double.NEGATIVE_INFINITY;
    for (int k = 0; k < segments.size(); k++) {
      double start = (double) k * Window.SEGMENT_SECONDS;
      if (segments.get(k).length == 0) {
        new ReferenceBeats.Span(start, start + Window.SEGMENT_SECONDS).joinTo(untrusted);
      }
      for (double beat : segments.get(k)) {
        // A little of the margins is taken, so that a beat on a boundary is not lost between leads.
        if (beat > -SAME_BEAT_SECONDS
            && beat < Window.SEGMENT_SECONDS + SAME_BEAT_SECONDS
            && start + beat > last + SAME_BEAT_SECONDS) {
          last = start + beat;
          beats.add(last);
        }
      }
    }
    return new ReferenceBeats(beats.build().toArray(), untrusted);
  }

  private static double[] agreed(List<Candidate> leads, BeatDetector network) {
    List<Detection> agreed =
        leads.stream()
            .filter(lead -> lead.rejected() == null && detectorsAgree(lead))
            .map(lead -> lead.observation().detection())
            .toList();
    return agreed.stream()
        .max(Comparator.comparingDouble(Detection::certainty))
        .map(best -> network.marks(best, agreed))
        .orElse(new double[0]);
  }

  private static boolean detectorsAgree(Candidate lead) {
    Detection first = lead.observation().detection();
    Detection second = new VfcdmDetector().detect(lead.window());
    return first.inSegment().length >= 2
        && BeatPairs.allMatch(first.inSegment(), first.seconds(), second.seconds())
        && BeatPairs.allMatch(second.inSegment(), second.seconds(), first.seconds());
  }

  /** The beats on the device's clock. Before the first and after the last, nothing is known. */
  public ReferenceBeats onDevice(Alignment alignment) {
    double[] seconds = Arrays.stream(beats.seconds()).map(alignment::toDevice).toArray();
    List<ReferenceBeats.Span> unmarked = new ArrayList<>();
    beats
        .unmarked()
        .forEach(
            s ->
                unmarked.add(
                    new ReferenceBeats.Span(
                        alignment.toDevice(s.startSeconds()) + SAME_BEAT_SECONDS,
                        alignment.toDevice(s.endSeconds()) - SAME_BEAT_SECONDS)));
    unmarked.add(new ReferenceBeats.Span(Double.NEGATIVE_INFINITY, seconds[0] - 2));
    unmarked.add(
        new ReferenceBeats.Span(seconds[seconds.length - 1] + 2, Double.POSITIVE_INFINITY));
    return new ReferenceBeats(seconds, unmarked);
  }
}
