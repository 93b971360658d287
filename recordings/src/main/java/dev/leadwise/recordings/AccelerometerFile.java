package dev.leadwise.recordings;

import dev.leadwise.recordings.recording.FileNames;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds an accelerometer's own file beside a recording, by its name. */
final class AccelerometerFile {
  private static final Pattern ECG_WORD = Pattern.compile("(?i)(?<![a-z])e[ck]g(?![a-z])");
  private static final Pattern TIME = Pattern.compile("(?<!\\d)\\d{8}([_T-]?)\\d{6}(?!\\d)");

  /** An app names each file after the moment at which its stream started. */
  private static final int MOST_SECONDS_APART = 60;

  private AccelerometerFile() {}

  /** For {@code a.csv}, {@code a_acc.csv} or the like; for {@code a_ECG.txt}, {@code a_ACC.txt}. */
  static @Nullable Path beside(Path recording) {
    String name = Inputs.stem(recording);
    String ending = String.valueOf(recording.getFileName()).substring(name.length());
    for (int seconds : nearestFirst(MOST_SECONDS_APART)) {
      String then = shifted(name, seconds);
      if (then == null) {
        break;
      }
      Path found = named(recording, then, ending);
      // The file belongs to another ECG if that one started closer to it in time.
      if (found != null
          && IntStream.of(nearestFirst(Math.abs(seconds) - 1))
              .noneMatch(
                  other -> Files.exists(recording.resolveSibling(shifted(then, other) + ending)))) {
        return found;
      }
    }
    return null;
  }

  private static int[] nearestFirst(int most) {
    return IntStream.rangeClosed(0, 2 * most).map(n -> n % 2 == 0 ? -n / 2 : n / 2 + 1).toArray();
  }

  /** The name with its timestamp moved by that many seconds; null if it has no timestamp. */
  private static @Nullable String shifted(String name, int seconds) {
    Matcher time = TIME.matcher(name);
    if (seconds == 0 || !time.find() || !ECG_WORD.matcher(name).find()) {
      return seconds == 0 ? name : null;
    }
    DateTimeFormatter format =
        DateTimeFormatter.ofPattern(
            "uuuuMMdd" + time.group(1).replace("T", "'T'") + "HHmmss", Locale.ROOT);
    try {
      return time.replaceFirst(
          LocalDateTime.parse(time.group(), format).plusSeconds(seconds).format(format));
    } catch (DateTimeException e) {
      return null;
    }
  }

  private static @Nullable Path named(Path recording, String name, String ending) {
    return Stream.of("acc", "ACC", "Acc")
        .flatMap(
            word ->
                Stream.of(
                    ECG_WORD.matcher(name).replaceAll(word),
                    name + "_" + word,
                    name + "." + word,
                    name + "-" + word))
        .filter(other -> !other.equals(name))
        .flatMap(other -> Stream.of(other + ending, other + ".csv"))
        .map(recording::resolveSibling)
        .filter(Files::isRegularFile)
        .findFirst()
        .map(FileNames::asStored)
        .orElse(null);
  }
}
