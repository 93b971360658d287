package dev.leadwise.recordings.arrays;

import static java.util.Objects.requireNonNull;

import dev.leadwise.recordings.recording.InputException;
import dev.leadwise.recordings.recording.Limits;
import dev.leadwise.recordings.recording.Text;
import dev.leadwise.recordings.roles.ChannelLabels;
import dev.leadwise.recordings.roles.Role;
import dev.leadwise.recordings.roles.Roles;
import dev.leadwise.recordings.roles.Units;
import dev.leadwise.recordings.text.RowSource;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The variables of a file of named arrays. Scalars and texts describe the arrays, and their names
 * say which: {@code fs_acc} and {@code acc.fs} belong to {@code acc}, and a plain {@code fs} to
 * any.
 */
public final class Variables {
  private static final Pattern RATE =
      key("fs|sr|s ?rate|s ?freq|(samp|sampl(e|es|ing)) ?(rate|freq(uency)?)");

  /** Names that may hold the sampling rate, but also that of the mains or of the heart. */
  private static final Pattern VAGUE_RATE = key("rate|freq(uency)?|hz");

  /** Biopac's interval between samples. */
  private static final String INTERVAL = "isi";

  private static final Pattern LABELS =
      key("((ch|channel|lead|sig|signal) ?)?(labels|names?)|channels|leads|columns");
  private static final Pattern UNITS = key("units?");

  private final List<NumericArray> arrays = new ArrayList<>();
  private final Map<String, Double> scalars = new LinkedHashMap<>();
  private final Map<String, List<String>> texts = new LinkedHashMap<>();
  private final List<String> warnings = new ArrayList<>();

  /** For each array, the words of its name. */
  private final Map<String, Set<String>> arrayWords = new HashMap<>();

  /**
   * The variables that could give an array's rate. It is in doubt unless they agree.
   *
   * @param own whether they name the array
   */
  record Rate(Map<String, Double> stated, boolean own) {
    double hz() {
      return Set.copyOf(stated.values()).size() == 1
          ? stated.values().iterator().next()
          : Double.NaN;
    }
  }

  public Variables() {}

  private static Pattern key(String words) {
    return Pattern.compile("(^| )(" + words + ")( hz)?( |$)");
  }

  public void add(NumericArray array) throws InputException {
    checkCount();
    arrays.add(array);
    arrayWords.put(array.name(), Set.copyOf(split(words(array.name()))));
  }

  public void add(String name, double scalar) throws InputException {
    // A struct of settings may hold any number of others.
    if (name.equals(INTERVAL)
        || RATE.matcher(field(name)).find()
        || VAGUE_RATE.matcher(field(name)).find()) {
      checkCount();
      scalars.put(name, scalar);
    }
  }

  public void add(String name, List<String> strings) throws InputException {
    if (LABELS.matcher(field(name)).find() || UNITS.matcher(field(name)).find()) {
      checkCount();
      texts.put(name, strings);
    }
  }

  private void checkCount() throws InputException {
    if (arrays.size() + scalars.size() + texts.size() >= Limits.VARIABLES) {
      throw new InputException(
          "The file has over %d variables, which is the limit.", Limits.VARIABLES);
    }
  }

  /** Says why a variable that may have been a signal cannot be read. */
  public void leaveOut(String name, String cause) {
    warnings.add("%s is left out: %s.".formatted(Text.excerpt(name), cause));
  }

  public RowSource table() throws InputException {
    if (arrays.isEmpty()) {
      throw new InputException(
          "The file holds no array of numbers that can be read.%s",
          warnings.isEmpty() ? "" : " " + warnings.get(0));
    }
    return ArrayTable.of(this, arrays, warnings);
  }

  Rate rateOf(NumericArray array) {
    Map<String, Double> own = new LinkedHashMap<>();
    Map<String, Double> shared = new LinkedHashMap<>();
    Map<String, Double> vague = new LinkedHashMap<>();
    scalars.forEach(
        (name, value) -> {
          if (name.equals(INTERVAL)) {
            String unit =
                texts.getOrDefault(INTERVAL + "_units", List.of()).stream()
                    .findFirst()
                    .orElse("ms");
            shared.put(name, 1 / (value * Units.seconds(unit)));
          } else if (RATE.matcher(field(name)).find()) {
            if (names(name, RATE, array)) {
              own.put(name, value);
            } else if (isShared(name, RATE)) {
              shared.put(name, value);
            }
          } else if ((names(name, VAGUE_RATE, array)
                  || (VAGUE_RATE.matcher(field(name)).matches() && isShared(name, VAGUE_RATE)))
              && (array.role() == Role.ACC || value >= Roles.LEAST_ECG_RATE_HZ)) {
            vague.put(name, value);
          }
        });
    boolean vagueButOwn = vague.keySet().stream().anyMatch(name -> names(name, VAGUE_RATE, array));
    vague.keySet().removeIf(name -> vagueButOwn && !names(name, VAGUE_RATE, array));
    if (!own.isEmpty()) {
      return new Rate(own, true);
    }
    return shared.isEmpty() || (vagueButOwn && array.role() == Role.ACC)
        ? new Rate(vague, vagueButOwn)
        : new Rate(shared, false);
  }

  /** A label for each channel, or none. */
  List<String> labelsOf(NumericArray array) {
    // A single text is not taken as a label, since it may be a person's name.
    return describing(array, LABELS)
        .filter(labels -> labels.size() == array.labels().size())
        .filter(
            labels ->
                labels.size() > 1
                    || (array.role() == Role.OTHER
                        && !ChannelLabels.namesTime(array.shortName())
                        && ChannelLabels.namesSignal(labels.get(0))))
        .findFirst()
        .orElse(List.of());
  }

  /** A unit for each channel, one for all, or none. */
  List<String> unitsOf(NumericArray array) {
    return describing(array, UNITS)
        .filter(units -> units.size() == 1 || units.size() == array.labels().size())
        .findFirst()
        .orElse(List.of());
  }

  /** The array's own texts of that kind come first. */
  private Stream<List<String>> describing(NumericArray array, Pattern kind) {
    Predicate<String> own = name -> names(name, kind, array);
    Predicate<String> shared = name -> kind.matcher(field(name)).matches() && isShared(name, kind);
    return Stream.of(own, shared)
        .flatMap(
            applies ->
                texts.entrySet().stream()
                    .filter(
                        text ->
                            kind.matcher(field(text.getKey())).find()
                                && applies.test(text.getKey())))
        .map(Map.Entry::getValue);
  }

  private boolean names(String variable, Pattern kind, NumericArray array) {
    List<String> qualifier = qualifier(variable, kind);
    return !qualifier.isEmpty()
        && requireNonNull(arrayWords.get(array.name())).containsAll(qualifier);
  }

  /**
   * Whether a variable applies to every array: its name mentions no array, and no signal but the
   * ECG.
   */
  private boolean isShared(String variable, Pattern kind) {
    List<String> qualifier = qualifier(variable, kind);
    return qualifier.isEmpty()
        || (ChannelLabels.mayBeEcg(String.join(" ", qualifier))
            && arrayWords.values().stream().noneMatch(words -> words.containsAll(qualifier)));
  }

  /** The words of a name besides those that say what it is: "ecg" for {@code fs_ecg}. */
  private static List<String> qualifier(String variable, Pattern kind) {
    String structs = words(variable.substring(0, variable.lastIndexOf('.') + 1));
    return split(structs + " " + kind.matcher(field(variable)).replaceFirst(" "));
  }

  private static String field(String name) {
    return words(name.substring(name.lastIndexOf('.') + 1));
  }

  private static String words(String name) {
    return ChannelLabels.wordsOf(
        name.replaceAll("(?i)(?<![a-z])fs(?=[a-z]{3})|(?<=e[cm]g|acc)fs\\b", " fs "));
  }

  private static List<String> split(String words) {
    return Stream.of(words.split(" ", -1)).filter(word -> !word.isEmpty()).toList();
  }
}
