package dev.leadwise.recordings.unisens;

import dev.leadwise.recordings.recording.Channel;
import dev.leadwise.recordings.recording.InputException;
import dev.leadwise.recordings.recording.Limits;
import dev.leadwise.recordings.recording.Recording;
import dev.leadwise.recordings.recording.Text;
import dev.leadwise.recordings.roles.ChannelLabels;
import dev.leadwise.recordings.roles.Role;
import dev.leadwise.recordings.text.Timestamp;
import dev.leadwise.recordings.tracks.BinaryFrames;
import dev.leadwise.recordings.tracks.Frames;
import dev.leadwise.recordings.tracks.SampleType;
import dev.leadwise.recordings.tracks.Track;
import dev.leadwise.recordings.tracks.TrackRecording;
import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Reads a Unisens folder from its {@code unisens.xml}. Each signal entry is a file of one or more
 * channels, whose values are {@code (number - baseline) * lsbValue}.
 */
public final class Unisens {
  private static final String XML = "unisens.xml";

  /** A file that lies in the folder itself. */
  private static final Pattern PLAIN_NAME =
      Pattern.compile("(?!\\.\\.?$)[^/\\\\:\\p{Cntrl}]{1,200}");

  private Unisens() {}

  public static boolean isXml(Path path) {
    return XML.equalsIgnoreCase(String.valueOf(path.getFileName()));
  }

  /** The names of the files that the XML lists; none for any other file. */
  public static Stream<String> partsOf(Path xml) {
    if (!isXml(xml)) {
      return Stream.empty();
    }
    try {
      return UnisensXml.read(xml).ids().stream().filter(PLAIN_NAME.asMatchPredicate());
    } catch (IOException e) {
      // The XML stays among the recordings, and its fault is reported when it is opened.
      return Stream.empty();
    }
  }

  /** The XML of the folder, if it lists the file; otherwise null. */
  public static @Nullable Path xmlListing(Path file) {
    Path xml = file.resolveSibling(XML);
    return Files.isRegularFile(xml)
            && partsOf(xml).anyMatch(String.valueOf(file.getFileName())::equals)
        ? xml
        : null;
  }

  /** An entry that cannot be read is left out with a warning, unless it is the ECG. */
  public static Recording open(Path xml, @Nullable ZoneId zone) throws IOException {
    UnisensXml header = UnisensXml.read(xml);
    Limits.checkChannels(header.signals().stream().mapToLong(s -> s.channels().size()).sum());
    List<String> warnings = new ArrayList<>();
    List<Track> tracks = new ArrayList<>();
    List<Path> files = new ArrayList<>(List.of(xml));
    // The ECG comes first, as it does in other formats.
    for (UnisensXml.Signal signal :
        header.signals().stream().sorted(Comparator.comparing(s -> !isEcg(s))).toList()) {
      String id = Text.excerpt(signal.id());
      if (!PLAIN_NAME.matcher(signal.id()).matches()) {
        throw new InputException(
            "The XML names \"%s\", and may name only files within its folder.", id);
      }
      try {
        Path file = fileOf(signal, xml);
        tracks.add(track(signal, file, warnings::add));
        files.add(file);
      } catch (InputException e) {
        if (isEcg(signal)) {
          throw InputException.reworded(e, "%s: %s", id, e.getMessage());
        }
        warnings.add("%s is left out. %s".formatted(id, e.getMessage()));
      }
    }
    if (tracks.isEmpty()) {
      throw new InputException("No signal can be read. %s", warnings.get(0));
    }
    return new TrackRecording(
        tracks,
        files.stream().distinct().toList(),
        start(header.start(), zone, warnings::add),
        warnings);
  }

  private static boolean isEcg(UnisensXml.Signal signal) {
    return Stream.concat(Stream.of(signal.text("contentClass")), signal.channels().stream())
        .anyMatch(name -> ChannelLabels.roleOf(Text.label(name)) == Role.ECG);
  }

  private static Path fileOf(UnisensXml.Signal signal, Path xml) throws InputException {
    try {
      Path file = xml.resolveSibling(signal.id());
      if (Files.isRegularFile(file)) {
        return file;
      }
    } catch (InvalidPathException e) {
      throw new InputException("This system cannot spell the file's name.");
    }
    throw new InputException("The file is not in the folder.");
  }

  private static Track track(UnisensXml.Signal signal, Path file, Consumer<String> warn)
      throws IOException {
    double rateHz = signal.number("sampleRate", Double.NaN);
    Limits.checkRate(rateHz);
    Limits.checkChannels(signal.channels().size());
    // An unknown class, such as "raw", says less than the channel's name may.
    String content = Text.label(signal.text("contentClass"));
    String type =
        ChannelLabels.mayBeEcg(content) && !ChannelLabels.namesSignal(content) ? "" : content;
    List<Channel> channels =
        signal.channels().stream()
            .map(
                name ->
                    new Channel(Text.label(name), Text.excerpt(signal.text("unit")), rateHz, type))
            .toList();
    Frames frames =
        switch (signal.format()) {
          case "binFileFormat" -> binary(signal, file, warn);
          case "csvFileFormat" -> csv(signal, file, warn);
          default -> throw new InputException("Its format is neither binary nor CSV.");
        };
    if (frames.length() == 0) {
      throw new InputException("The file holds no samples.");
    }
    return Track.scaled(
        channels, signal.number("lsbValue", 1), signal.number("baseline", 0), frames);
  }

  private static Frames binary(UnisensXml.Signal signal, Path file, Consumer<String> warn)
      throws IOException {
    String dataType = signal.text("dataType");
    SampleType type =
        Stream.of(SampleType.values())
            .filter(known -> known != SampleType.INT24 && known.name().equalsIgnoreCase(dataType))
            .findFirst()
            .orElseThrow(
                () ->
                    new InputException("Its dataType \"%s\" is unknown.", Text.excerpt(dataType)));
    long size = Files.size(file);
    int frameBytes = type.bytes() * signal.channels().size();
    if (size % frameBytes != 0) {
      warn.accept(
          "%s ends within a sample, as a file does that was cut off."
              .formatted(file.getFileName()));
    }
    // The format spells the attribute so.
    boolean big = signal.text("endianess").equalsIgnoreCase("big");
    return new BinaryFrames(
        file, type, big ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN, 0, size / frameBytes);
  }

  private static Frames csv(UnisensXml.Signal signal, Path file, Consumer<String> warn)
      throws IOException {
    String separator = signal.attributes().getOrDefault("separator", ";").replace("\\t", "\t");
    if (!separator.matches("[;,|\\t ]")) {
      throw new InputException("Its separator \"%s\" is unknown.", Text.excerpt(separator));
    }
    return new CsvFrames(file, separator.charAt(0), signal.channels().size(), warn);
  }

  private static @Nullable LocalDateTime start(
      String text, @Nullable ZoneId zone, Consumer<String> warn) {
    Timestamp time = Timestamp.parse(text);
    LocalDateTime start = time == null ? null : time.momentIn(zone);
    if (start == null && !text.isEmpty()) {
      warn.accept("timestampStart is no date and time, so the results have no clock times.");
    }
    return start;
  }
}
