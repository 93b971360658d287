package dev.leadwise.reports.review;

import static org.assertj.core.api.Assertions.assertThat;

import dev.leadwise.datasets.reference.Label;
import dev.leadwise.datasets.reference.Labels;
import dev.leadwise.datasets.reference.ReferenceSet;
import dev.leadwise.features.causes.Cause;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Random marks, undos and typed rows in three tabs, against a plain model: each segment of each
 * candidate has a pile of labels, of which the top one counts.
 */
class MarkSequencesTest {
  private static final List<String> RECORDS = List.of("a", "b");
  private static final List<String> CANDIDATES = List.of("ECG1", "ECG2", "PCA");
  private static final int SEGMENTS = 6;

  private record Cell(String record, String candidate, int segment) {}

  /** {@code typed} is the row's number among the typed ones, and 0 for a mark. */
  private record Layer(boolean clean, Cause cause, int typed) {}

  private record Made(
      LabelsFile.Change change, Map<Cell, List<Layer>> before, Map<Cell, String> shown) {}

  private record Tab(LabelsFile file, Deque<Made> history) {}

  @TempDir Path folder;
  private final Map<Cell, List<Layer>> piles = new HashMap<>();
  private final List<String> typedLines = new ArrayList<>();
  private Path path;
  private Random random;

  static IntStream seeds() {
    return IntStream.rangeClosed(1, 25);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void theViewerAndTheSetsReadWhatTheModelHolds(int seed) throws IOException {
    random = new Random(seed);
    for (String record : RECORDS) {
      Files.createFile(folder.resolve(record + ".edf"));
    }
    path =
        Files.writeString(
            folder.resolve("labels.csv"), "record,channel,start_s,end_s,label,group,cause\n");
    List<Tab> tabs =
        IntStream.range(0, 3)
            .mapToObj(n -> new Tab(new LabelsFile(path), new ArrayDeque<>()))
            .toList();
    for (int step = 0; step < 60; step++) {
      Tab tab = oneOf(tabs);
      int kind = random.nextInt(10);
      if (kind < 5) {
        mark(tab);
      } else if (kind < 9) {
        undo(tab);
      } else {
        type();
      }
      check(oneOf(tabs));
    }
  }

  private <T> T oneOf(List<T> options) {
    return options.get(random.nextInt(options.size()));
  }

  private String anyChannel() {
    return random.nextInt(3) == 0 ? "*" : oneOf(CANDIDATES);
  }

  private static List<Cell> cells(String record, String channel, int from, int to) {
    return CANDIDATES.stream()
        .filter(candidate -> channel.equals("*") || candidate.equals(channel))
        .flatMap(c -> IntStream.range(from, to).mapToObj(k -> new Cell(record, c, k)))
        .toList();
  }

  private List<Layer> pile(Cell cell) {
    return piles.computeIfAbsent(cell, key -> new ArrayList<>());
  }

  private String top(Cell cell) {
    if (pile(cell).isEmpty()) {
      return "";
    }
    Layer top = pile(cell).get(pile(cell).size() - 1);
    return top.clean + " " + top.cause + " " + (top.typed == 0 ? "leadwise-view" : "typed");
  }

  private Map<Cell, String> tops(Set<Cell> cells) {
    Map<Cell, String> tops = new HashMap<>();
    cells.forEach(cell -> tops.put(cell, top(cell)));
    return tops;
  }

  private void mark(Tab tab) throws IOException {
    String record = oneOf(RECORDS);
    String channel = anyChannel();
    int from = random.nextInt(SEGMENTS);
    int to = from + 1 + (random.nextBoolean() ? 0 : random.nextInt(SEGMENTS - from));
    Boolean clean = random.nextInt(4) == 0 ? null : (Boolean) random.nextBoolean();
    Cause cause = Boolean.FALSE.equals(clean) && random.nextBoolean() ? Cause.MUSCLE : null;
    Map<Cell, List<Layer>> before = new HashMap<>();
    cells(record, channel, from, to).forEach(cell -> before.put(cell, new ArrayList<>(pile(cell))));
    Map<Cell, String> shownBefore = tops(before.keySet());
    for (Cell cell : before.keySet()) {
      pile(cell).removeIf(layer -> layer.typed == 0);
      if (clean != null) {
        pile(cell).add(new Layer(clean, cause, 0));
      }
    }
    Map<Cell, String> shown = tops(before.keySet());

    LabelsFile.Change change =
        tab.file.save(
            new MarkedRecording(record, CANDIDATES, Set.copyOf(RECORDS)),
            List.of(new Mark(channel, 10L * from, 10L * to, clean, cause)));

    assertThat(change.isEmpty()).as("nothing changed").isEqualTo(shown.equals(shownBefore));
    if (change.isEmpty()) {
      piles.putAll(before);
    } else {
      tab.history.push(new Made(change, before, shown));
    }
  }

  private void undo(Tab tab) throws IOException {
    Made last = tab.history.poll();
    if (last == null) {
      return;
    }
    boolean unchanged = tops(last.shown.keySet()).equals(last.shown);

    assertThat(tab.file.undo(last.change)).as("undone").isEqualTo(unchanged);

    if (unchanged) {
      last.before.forEach((cell, before) -> piles.put(cell, restored(before, pile(cell))));
    }
  }

  /** The earlier pile, with the rows that were typed since under its top mark, if it has one. */
  private static List<Layer> restored(List<Layer> before, List<Layer> now) {
    List<Layer> pile = new ArrayList<>(before);
    boolean markOnTop = !pile.isEmpty() && pile.get(pile.size() - 1).typed == 0;
    pile.addAll(
        pile.size() - (markOnTop ? 1 : 0),
        now.stream().filter(layer -> layer.typed > 0 && !before.contains(layer)).toList());
    return pile;
  }

  /** At the end of the file, in any spelling, and not always on the segments' edges. */
  private void type() throws IOException {
    String record = oneOf(RECORDS);
    String channel = anyChannel();
    int from = random.nextInt(SEGMENTS);
    int to = from + 1 + random.nextInt(SEGMENTS - from);
    boolean clean = random.nextBoolean();
    String line =
        String.join(
            ",",
            record + oneOf(List.of("", ".edf")),
            oneOf(List.of(channel, channel.toLowerCase(Locale.ROOT), channel.replace("G", "G "))),
            "" + (10 * from - oneOf(List.of(0.0, 2.5))),
            "" + (10 * to + oneOf(List.of(0, 7))),
            clean ? "clean" : "artifact",
            "typed");
    typedLines.add(line);
    Files.writeString(path, line + "\n", StandardOpenOption.APPEND);
    cells(record, channel, from, to)
        .forEach(cell -> pile(cell).add(new Layer(clean, null, typedLines.size())));
  }

  private void check(Tab tab) throws IOException {
    String text = Files.readString(path);
    assertThat(text.lines().filter(line -> line.endsWith("typed"))).isEqualTo(typedLines);
    Map<String, List<Label>> rows = Labels.byRecord(tab.file.read(), Set.copyOf(RECORDS));
    for (ReferenceSet.Member member : ReferenceSet.read(folder).members()) {
      RecordingLabels viewed =
          new RecordingLabels(rows.getOrDefault(member.name(), List.of()), CANDIDATES);
      List<Label> inSet = member.spelledAs(CANDIDATES).labels();
      for (Cell cell : cells(member.name(), "*", 0, SEGMENTS)) {
        List<String> counted =
            inSet.stream()
                .filter(label -> label.appliesTo(cell.candidate) && label.holds(10 * cell.segment))
                .map(MarkSequencesTest::describe)
                .toList();
        assertThat(String.join(" and ", counted)).as("%s in%n%s", cell, text).isEqualTo(top(cell));
        assertThat(describe(viewed.on(cell.segment, cell.candidate))).isEqualTo(top(cell));
      }
    }
  }

  private static String describe(Label label) {
    return label == null ? "" : label.clean() + " " + label.cause() + " " + label.group();
  }
}
