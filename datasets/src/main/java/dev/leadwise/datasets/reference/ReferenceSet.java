package dev.leadwise.datasets.reference;

import static java.util.Objects.requireNonNull;

import dev.leadwise.recordings.Inputs;
import dev.leadwise.recordings.recording.InputException;
import dev.leadwise.recordings.recording.Text;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A folder of recordings with what is known about them.
 *
 * @param namesSubjects whether a {@code subjects.csv} was found; without it each recording is a
 *     subject
 */
public record ReferenceSet(Path folder, List<Member> members, boolean namesSubjects) {
  /**
   * A recording, which may have reference beats, labels, both or neither.
   *
   * @param labels without what later rows overrule, and with their channels as they are written
   */
  public record Member(
      Path path,
      String subject,
      @Nullable ReferenceBeats beats,
      boolean beatsFromHolter,
      List<Label> labels) {
    public String name() {
      return Inputs.name(path);
    }

    /** The same, with each label's channel spelt as the candidate that it means. */
    public Member spelledAs(List<String> candidates) {
      return new Member(path, subject, beats, beatsFromHolter, Labels.inForce(labels, candidates));
    }
  }

  public static ReferenceSet read(Path folder) throws IOException {
    if (!Files.isDirectory(folder)) {
      throw new InputException("%s is not a folder.", folder);
    }
    return read(folder, Inputs.expand(folder), true);
  }

  /** A folder's recordings, or one recording with what its folder knows about it. */
  public static ReferenceSet around(Path input) throws IOException {
    return Files.isDirectory(input)
        ? read(input)
        : read(requireNonNull(input.toAbsolutePath().getParent()), Inputs.expand(input), false);
  }

  private static ReferenceSet read(Path folder, List<Path> recordings, boolean whole)
      throws IOException {
    Path labelFile = folder.resolve(LabelTable.FILE);
    Map<String, List<Label>> labels =
        Labels.byRecord(
            Files.exists(labelFile) && Files.size(labelFile) > 0
                ? Label.read(labelFile)
                : List.of(),
            RecordNames.of(recordings));
    Map<String, String> subjects = Subjects.read(folder);
    List<Member> members = new ArrayList<>();
    for (Path path : recordings) {
      String name = Text.composed(Inputs.name(path));
      members.add(
          new Member(
              path,
              subjects.getOrDefault(name, name),
              BeatFiles.beside(path),
              false,
              LabelOverlaps.resolved(labels.getOrDefault(name, List.of()))));
    }
    members.forEach(member -> labels.remove(Text.composed(member.name())));
    if (whole && !labels.isEmpty()) {
      throw new InputException(
          "labels.csv names the record \"%s\", which is not in %s.",
          labels.keySet().iterator().next(), folder);
    }
    return new ReferenceSet(folder, members, !subjects.isEmpty());
  }

  public String name() {
    return String.valueOf(folder.toAbsolutePath().normalize().getFileName());
  }

  /** The members that have a reference. Throws if there is none. */
  public List<Member> known() throws InputException {
    List<Member> known =
        members.stream().filter(m -> m.beats != null || !m.labels.isEmpty()).toList();
    if (known.isEmpty()) {
      throw new InputException(
          "%s has no reference: no labels.csv, no NAME.beats.csv or NAME.atr beside a recording, and no Holter recording in its folder \"reference\".",
          folder);
    }
    return known;
  }
}
