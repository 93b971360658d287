package dev.leadwise.recordings.wav;

import com.fasterxml.jackson.databind.JsonNode;
import dev.leadwise.recordings.recording.FileNames;
import dev.leadwise.recordings.recording.InputException;
import dev.leadwise.recordings.recording.Recording;
import dev.leadwise.recordings.text.JsonSidecar;
import dev.leadwise.recordings.text.Timestamp;
import dev.leadwise.recordings.tracks.Track;
import dev.leadwise.recordings.tracks.TrackRecording;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Reads the folder that Hexoskin exports, which has a WAV file for each channel and is opened by
 * its first lead. The scales are those of the maker's own conversion script.
 */
public final class Hexoskin {
  private static final String FIRST_LEAD = "ECG_I.wav";
  private static final List<String> OTHER_CHANNELS =
      List.of(
          "ECG_II.wav",
          "ECG_III.wav",
          "acceleration_X.wav",
          "acceleration_Y.wav",
          "acceleration_Z.wav");
  private static final String INFO = "info.json";

  /** The key "start" counts these since 1970. */
  private static final double TICKS_PER_SECOND = 256;

  private static final double EPOCH_2001 = 1e9;
  private static final double EPOCH_2100 = 4.1e9;
  private static final double MILLIVOLTS = 0.0064;
  private static final double ECG_ZERO = 1360;

  /** This lead is the difference of the other two, so it has no offset. */
  private static final String DERIVED_LEAD = "ECG_III";

  private static final double GRAVITIES = 1 / 256.0;
  private static final Pattern EXPORTED =
      Pattern.compile(
          "(?i).*\\.wav|((RR|NN)_interval|statistics|steps?|inspiration|expiration|sleep_|annotation|device_position|temperature|energy|PTT|QRS|HRV)\\w*\\.csv");

  private Hexoskin() {}

  public static boolean isFirstLead(Path path) {
    return FIRST_LEAD.equals(String.valueOf(path.getFileName()));
  }

  /** Whether the file is the first lead of an export, and no WAV file that merely has its name. */
  public static boolean isExport(Path path) {
    return otherChannels(path).findAny().isPresent();
  }

  private static Stream<String> otherChannels(Path path) {
    return OTHER_CHANNELS.stream()
        .filter(name -> isFirstLead(path) && Files.isRegularFile(path.resolveSibling(name)));
  }

  /** The names of the other files that are read with this one. */
  public static Stream<String> partsOf(Path path) {
    boolean hasInfo = isExport(path) && Files.isRegularFile(path.resolveSibling(INFO));
    return Stream.concat(otherChannels(path), Stream.ofNullable(hasInfo ? INFO : null));
  }

  /**
   * Whether the file lies in an export and came with it, without being its first lead. The maker's
   * script adds a CSV copy of each WAV file.
   */
  public static boolean isSideFile(Path path) {
    String name = String.valueOf(path.getFileName());
    Path firstLead = path.resolveSibling(FIRST_LEAD);
    return !isFirstLead(path)
        && Files.isRegularFile(firstLead)
        && (EXPORTED.matcher(name).matches()
            || Files.isRegularFile(path.resolveSibling(name.replaceFirst("(\\.csv)?$", ".wav"))))
        && isExport(FileNames.asStored(firstLead));
  }

  /** The start is in UTC, unless the zone is given. */
  public static Recording open(Path firstLead, @Nullable ZoneId zone) throws IOException {
    List<String> warnings = new ArrayList<>();
    List<Track> tracks = new ArrayList<>();
    for (String name : Stream.concat(Stream.of(FIRST_LEAD), otherChannels(firstLead)).toList()) {
      String which = name.equals(FIRST_LEAD) ? "" : name + ": ";
      try {
        tracks.add(track(firstLead.resolveSibling(name), warning -> warnings.add(which + warning)));
      } catch (InputException e) {
        throw new InputException("%s%s", which, e.getMessage());
      }
    }
    List<Path> files =
        Stream.concat(Stream.of(firstLead), partsOf(firstLead).map(firstLead::resolveSibling))
            .toList();
    Path info = firstLead.resolveSibling(INFO);
    LocalDateTime start = files.contains(info) ? start(info, zone, warnings::add) : null;
    return new TrackRecording(tracks, files, start, warnings);
  }

  private static Track track(Path path, Consumer<String> warn) throws IOException {
    String label = String.valueOf(path.getFileName()).replace(".wav", "");
    return label.startsWith("ECG")
        ? Wav.track(path, label, "mV", MILLIVOLTS, label.equals(DERIVED_LEAD) ? 0 : ECG_ZERO, warn)
        : Wav.track(path, label, "g", GRAVITIES, 0, warn);
  }

  /**
   * The start time from the export's info file. If that cannot be read, there is a warning and no
   * clock.
   */
  private static @Nullable LocalDateTime start(
      Path info, @Nullable ZoneId zone, Consumer<String> warn) throws IOException {
    String cause = INFO + " states no start time.";
    try {
      Instant start = startIn(JsonSidecar.read(info));
      if (start != null) {
        return LocalDateTime.ofInstant(start, zone == null ? ZoneOffset.UTC : zone);
      }
    } catch (InputException e) {
      cause = InputException.describe(e);
    }
    warn.accept(cause + " The results have no clock times.");
    return null;
  }

  private static @Nullable Instant startIn(JsonNode info) {
    Timestamp date = Timestamp.parse(info.path("start_date").asText());
    LocalDateTime moment = date == null || date.date().isEmpty() ? null : date.moment();
    if (date != null && moment != null) {
      return moment
          .toInstant(ZoneOffset.UTC)
          .minusSeconds(Objects.requireNonNullElse(date.offsetSeconds(), 0));
    }
    double seconds = info.path("start").asDouble() / TICKS_PER_SECOND;
    return seconds > EPOCH_2001 && seconds < EPOCH_2100
        ? Instant.EPOCH.plus(Math.round(seconds * 1e6), ChronoUnit.MICROS)
        : null;
  }
}
