package dev.leadwise.training.examples;

import dev.leadwise.datasets.reference.ReferenceSet;
import dev.leadwise.features.beats.Alignment;
import dev.leadwise.inference.internal.pipeline.Pipeline;
import dev.leadwise.inference.internal.pipeline.Settings;
import dev.leadwise.inference.internal.pipeline.Workers;
import dev.leadwise.models.Model;
import dev.leadwise.recordings.Recordings;
import dev.leadwise.reports.agreement.Reference;
import dev.leadwise.training.Progress;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/**
 * Gives recordings the beats of a simultaneous Holter: found where two detectors agree, and moved
 * to the device's clock.
 *
 * @param folder holds each Holter under its recording's name; null for the set's own folder {@code
 *     reference}
 */
public record Holters(
    @Nullable Path folder,
    Settings settings,
    Workers workers,
    Progress progress,
    Consumer<String> warn) {
  /** A recording that has beats of its own keeps them. */
  public ReferenceSet addTo(ReferenceSet set) throws IOException {
    Path place = folder == null ? set.folder().resolve("reference") : folder;
    if (!Files.isDirectory(place)) {
      return set;
    }
    List<ReferenceSet.Member> members = new ArrayList<>();
    for (ReferenceSet.Member member : set.members()) {
      Path file = member.beats() == null ? Reference.locate(place, member.name()) : null;
      if (file != null) {
        progress.report(
            "Aligning the Holter recordings", (double) members.size() / set.members().size());
      }
      members.add(file == null ? member : aligned(member, Reference.read(file, workers)));
    }
    return new ReferenceSet(set.folder(), members, set.namesSubjects());
  }

  private ReferenceSet.Member aligned(ReferenceSet.Member member, Reference holter)
      throws IOException {
    // Always by the shipped model, so that every model is scored against the same truth.
    Settings shipped = new Settings(Model.shipped("default"), settings.roles(), settings.reading());
    DoubleStream.Builder own = DoubleStream.builder();
    Recordings.read(
        member.path(),
        settings.reading(),
        recording -> {
          new Pipeline(recording.channels(), shipped)
              .run(
                  recording, workers, verdict -> Arrays.stream(verdict.beatSeconds()).forEach(own));
          return own;
        });
    Alignment alignment =
        Alignment.find(own.build().toArray(), holter.beats().seconds()).orElse(null);
    if (alignment == null) {
      warn.accept(
          "No alignment of %s with its Holter is credible, so the Holter is left out. Is it of the same person and time?"
              .formatted(member.name()));
      return member;
    }
    return new ReferenceSet.Member(
        member.path(), member.subject(), holter.onDevice(alignment), true, member.labels());
  }
}
