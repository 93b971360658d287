package dev.leadwise.training;

import static java.util.Objects.requireNonNull;

import dev.leadwise.datasets.reference.ReferenceBeats;
import dev.leadwise.datasets.reference.ReferenceSet;
import dev.leadwise.datasets.simulation.SeededRandom;
import dev.leadwise.features.checks.SignalCheck;
import dev.leadwise.features.fusion.BeatProposals;
import dev.leadwise.features.signal.RawWindow;
import dev.leadwise.features.signal.Window;
import dev.leadwise.inference.internal.candidates.Candidate;
import dev.leadwise.inference.internal.conditioning.Candidates;
import dev.leadwise.inference.internal.pipeline.Settings;
import dev.leadwise.inference.internal.pipeline.Workers;
import dev.leadwise.inference.internal.windows.Layout;
import dev.leadwise.inference.internal.windows.RawSegment;
import dev.leadwise.models.FeatureExtractor;
import dev.leadwise.models.network.CompiledNetwork;
import dev.leadwise.models.network.Network;
import dev.leadwise.models.network.NetworkDetector;
import dev.leadwise.recordings.Recordings;
import dev.leadwise.training.beats.KnownProposals;
import dev.leadwise.training.network.RecordedWindow;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Reads the segments that have reference beats, as the pipeline conditions them.
 *
 * @param settings say how to read the recordings
 */
record ReferencedSegments(Settings settings, Workers workers, long seed) {
  /** Bounds the memory, at about 150 MB of windows. */
  private static final int MOST_KEPT = 2400;

  /**
   * One segment.
   *
   * @param beats those of its window, from the segment's start
   */
  private record Referenced(
      String subject, RawSegment raw, List<Candidate> candidates, ReferenceBeats beats) {}

  /** The leads that pass the signal checks. A large set gives a random sample. */
  List<RecordedWindow> windows(List<ReferenceSet.Member> members, Network parent)
      throws IOException {
    CompiledNetwork compiled = new CompiledNetwork(parent);
    FeatureExtractor leadsOnly =
        new FeatureExtractor(List.of(), new NetworkDetector(parent), List.of());
    return sample(
        members,
        subject -> leadsOnly,
        segment ->
            IntStream.range(0, segment.candidates.size())
                .filter(c -> segment.candidates.get(c).live())
                .mapToObj(
                    c ->
                        RecordedWindow.of(
                            segment.subject,
                            segment.candidates.get(c).observation().bands(),
                            whereAlive(segment.beats, segment.raw.ecg().get(c)),
                            compiled))
                .toList());
  }

  private static ReferenceBeats whereAlive(ReferenceBeats beats, RawWindow lead) {
    return new ReferenceBeats(
        beats.seconds(),
        Stream.concat(
                beats.unmarked().stream(),
                SignalCheck.of(lead).stretches().stream()
                    .map(dead -> new ReferenceBeats.Span(dead.fromSeconds(), dead.toSeconds())))
            .toList());
  }

  /** The beats that each subject's extractor proposes, by subject. It must have a fusion. */
  List<Map.Entry<String, KnownProposals>> proposals(
      List<ReferenceSet.Member> members, Function<String, FeatureExtractor> ofSubject)
      throws IOException {
    return sample(
        members,
        ofSubject,
        segment ->
            segment.candidates.stream()
                .filter(lead -> lead.live() && !lead.otherHeart())
                .limit(1)
                .map(
                    lead ->
                        new BeatProposals(requireNonNull(lead.observation().heart()).witnesses()))
                .map(proposals -> new KnownProposals(proposals, segment.beats, List.of(), true))
                .map(known -> Map.entry(segment.subject, known))
                .toList());
  }

  private <T> List<T> sample(
      List<ReferenceSet.Member> members,
      Function<String, FeatureExtractor> ofSubject,
      Function<Referenced, List<T>> work)
      throws IOException {
    Reservoir<T> kept = new Reservoir<>(new SeededRandom(seed));
    for (ReferenceSet.Member member : members) {
      ReferenceBeats reference = member.beats();
      if (reference == null) {
        continue;
      }
      Recordings.read(
          member.path(),
          settings.reading(),
          recording -> {
            Layout layout = Layout.of(recording.channels(), settings.roles());
            Candidates source = new Candidates(layout, ofSubject.apply(member.subject()));
            workers.map(
                recording,
                layout,
                raw ->
                    isReferenced(raw, reference)
                        ? work.apply(
                            new Referenced(
                                member.subject(),
                                raw,
                                source.of(raw),
                                around(reference, raw.startSeconds())))
                        : List.<T>of(),
                found -> found.forEach(kept::offer));
            return recording;
          });
    }
    return kept.items;
  }

  private static boolean isReferenced(RawSegment segment, ReferenceBeats reference) {
    double start = segment.startSeconds();
    double end = start + Window.SEGMENT_SECONDS;
    return !segment.isShort()
        && reference.covers(start, end)
        && reference.between(start, end).length >= 2;
  }

  /** Nothing is known before the reference's first beat or after its last. */
  private static ReferenceBeats around(ReferenceBeats reference, double start) {
    double from = start - Window.MARGIN_SECONDS;
    double to = start + Window.SEGMENT_SECONDS + Window.MARGIN_SECONDS;
    double[] all = reference.seconds();
    double reach = 0.2;
    return new ReferenceBeats(
        Arrays.stream(reference.between(from, to)).map(t -> t - start).toArray(),
        Stream.concat(
                reference.unmarked().stream(),
                Stream.of(
                    new ReferenceBeats.Span(Double.NEGATIVE_INFINITY, all[0] - reach),
                    new ReferenceBeats.Span(all[all.length - 1] + reach, Double.POSITIVE_INFINITY)))
            .filter(span -> span.endSeconds() > from && span.startSeconds() < to)
            .map(
                span ->
                    new ReferenceBeats.Span(span.startSeconds() - start, span.endSeconds() - start))
            .toList());
  }

  /** A uniform random sample of all the items that it is offered. */
  private static final class Reservoir<T> {
    private final SeededRandom random;
    private final List<T> items = new ArrayList<>();
    private int offered;

    Reservoir(SeededRandom random) {
      this.random = random;
    }

    void offer(T item) {
      offered++;
      if (items.size() < MOST_KEPT) {
        items.add(item);
        return;
      }
      int place = random.below(offered);
      if (place < MOST_KEPT) {
        items.set(place, item);
      }
    }
  }
}
