package dev.leadwise.placement.survey;

import static java.util.Objects.requireNonNull;

import dev.leadwise.datasets.reference.Subjects;
import dev.leadwise.placement.Excerpt;
import dev.leadwise.placement.measures.Measure;
import dev.leadwise.recordings.Inputs;
import dev.leadwise.recordings.messages.Message;
import dev.leadwise.recordings.messages.Setting;
import dev.leadwise.recordings.messages.SettingSpelling;
import dev.leadwise.recordings.recording.InputException;
import dev.leadwise.recordings.recording.Text;
import dev.leadwise.reports.Wording;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;

/** The leads of many recordings, ranked by {@link Measure#SNR_DB}. */
public final class Survey {
  private static final int MOST_NAMED = 3;

  private final List<RecordingSurvey> recordingSurveys = new ArrayList<>();
  private final Map<String, PooledLead> leads = new LinkedHashMap<>();
  private final Map<String, List<String>> notes = new LinkedHashMap<>();
  private final Map<String, String> failures = new LinkedHashMap<>();
  private final List<String> unmatched = new ArrayList<>();

  /** In the order of {@code subjects.csv}. */
  private final Set<Square> listed = new LinkedHashSet<>();

  private final SettingSpelling spelling;

  private Survey(SettingSpelling spelling) {
    this.spelling = spelling;
  }

  /** A recording that cannot be measured is listed, and the others go on. */
  public static Survey of(
      List<Path> inputs, Surveyor surveyor, SettingSpelling spelling, DoubleConsumer progress) {
    Survey survey = new Survey(spelling);
    Set<Path> recordings = new LinkedHashSet<>();
    for (Path input : inputs) {
      try {
        Inputs.expand(input).forEach(path -> recordings.add(path.normalize()));
      } catch (IOException e) {
        survey.failures.put(input.toString(), InputException.describe(e, spelling));
      }
    }
    recordings.stream()
        .map(path -> requireNonNull(path.toAbsolutePath().getParent()))
        .distinct()
        .forEach(survey::readSites);
    int done = 0;
    for (Path path : recordings) {
      progress.accept((double) done++ / recordings.size());
      try {
        survey.add(path, surveyor);
      } catch (IOException e) {
        survey.failures.put(
            path.toString(), InputException.describe(e, spelling).replace(path + ": ", ""));
      }
    }
    return survey;
  }

  private void readSites(Path folder) {
    unmatched.addAll(Subjects.unmatched(folder));
    try {
      Subjects.sites(folder).values().stream()
          .map(Square::of)
          .filter(Objects::nonNull)
          .forEach(listed::add);
    } catch (IOException e) {
      // Reported later, as the failure of each recording in the folder.
    }
  }

  private void add(Path path, Surveyor surveyor) throws IOException {
    String name = Text.composed(Inputs.name(path));
    Path folder = requireNonNull(path.toAbsolutePath().getParent());
    Excerpt excerpt = Excerpt.read(path, surveyor.settings().reading(), surveyor.mostSeconds());
    Consumer<String> note = text -> notes.computeIfAbsent(text, t -> new ArrayList<>()).add(name);
    Message.texts(excerpt.warnings(), spelling).forEach(note);
    if (excerpt.cut()) {
      note.accept(
          "Only the first "
              + Wording.duration(surveyor.mostSeconds())
              + " are measured; see "
              + spelling.name(Setting.MINUTES)
              + ".");
    }
    RecordingSurvey recording =
        surveyor.measure(
            excerpt,
            name,
            Subjects.read(folder).getOrDefault(name, path.toString()),
            Subjects.sites(folder).getOrDefault(name, ""),
            (lead, cause) ->
                note.accept(lead + " is left out, since " + cause.replaceFirst("\\.$", "") + "."));
    recordingSurveys.add(recording);
    recording
        .leads()
        .forEach(
            lead -> leads.computeIfAbsent(lead.name(), n -> new PooledLead()).add(recording, lead));
  }

  /** The best first. A lead that could be measured nowhere has no rank. */
  public List<PooledLead> ranked() {
    Map<PooledLead, Double> snr = new LinkedHashMap<>();
    leads.values().forEach(lead -> snr.put(lead, lead.mean(Measure.SNR_DB)));
    return snr.entrySet().stream()
        .filter(e -> Double.isFinite(e.getValue()))
        .sorted(Comparator.comparingDouble(e -> -e.getValue()))
        .map(Map.Entry::getKey)
        .toList();
  }

  /** The errors of the recordings that gave nothing, by path. */
  public Map<String, String> failures() {
    return failures;
  }

  public List<String> warnings() {
    List<String> warnings = new ArrayList<>(unmatched);
    notes.forEach(
        (note, names) ->
            warnings.add(
                (names.size() > MOST_NAMED
                        ? Text.count(names.size(), "recording")
                        : String.join(", ", names))
                    + ": "
                    + note));
    if (recordingSurveys.stream().map(RecordingSurvey::inMicrovolts).distinct().count() > 1) {
      warnings.add("Some recordings have no unit, so the amplitudes cannot be compared.");
    }
    return warnings;
  }

  List<RecordingSurvey> recordingSurveys() {
    return recordingSurveys;
  }

  public long subjects() {
    return recordingSurveys.stream().map(RecordingSurvey::subject).distinct().count();
  }

  /** The lead that shows a wave best, of those with an angle. */
  public Optional<PooledLead> bestAngle(Measure wave) {
    return ranked().stream()
        .filter(lead -> lead.angleDeg() != null && Double.isFinite(lead.mean(wave)))
        .max(Comparator.comparingDouble(lead -> lead.mean(wave)));
  }

  /** Empty unless sites are squares of the torso grid. */
  public Optional<Lans> lans() {
    List<Lans.Entry> entries = new ArrayList<>();
    for (PooledLead lead : ranked()) {
      double variation =
          lead.subjects() > 1 ? lead.variationPercent() : lead.mean(Measure.BEAT_CV_PERCENT);
      lead.sites().stream()
          .map(Square::of)
          .filter(Objects::nonNull)
          .distinct()
          .forEach(
              square ->
                  entries.add(
                      new Lans.Entry(
                          square,
                          lead.name(),
                          lead.mean(Measure.WAVELET_SNR_DB),
                          lead.mean(Measure.QRS_AMPLITUDE),
                          variation)));
    }
    return entries.isEmpty()
        ? Optional.empty()
        : Optional.of(Lans.of(entries, List.copyOf(listed)));
  }
}
