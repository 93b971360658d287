package dev.leadwise.placement.survey;

import dev.leadwise.recordings.recording.Text;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A square of the torso grid of Zhu et al. 2019. Each side has seven rows of six electrodes, and
 * squares are numbered in rows of five. The front leaves out its third row of squares.
 */
public record Square(boolean back, int number) {
  private static final int COLUMNS = 5;
  private static final Pattern SITE = Pattern.compile("(front|back|square)?[\\s_-]*(\\d{1,2})");

  /** From a site such as "13", "front 13" or "back 7"; null for any other. */
  static @Nullable Square of(String site) {
    Matcher matcher = SITE.matcher(Text.folded(site));
    Square square =
        matcher.matches()
            ? new Square("back".equals(matcher.group(1)), Integer.parseInt(matcher.group(2)))
            : null;
    return square != null && all().contains(square) ? square : null;
  }

  public static List<Square> all() {
    return Stream.of(false, true)
        .flatMap(
            back -> IntStream.rangeClosed(1, back ? 30 : 25).mapToObj(n -> new Square(back, n)))
        .toList();
  }

  int column() {
    return (number - 1) % COLUMNS;
  }

  private int row() {
    return (number - 1) / COLUMNS;
  }

  /** The row of its upper electrodes. */
  int electrodeRow() {
    return back || row() < 2 ? row() : row() + 1;
  }

  List<Square> neighbours() {
    return all().stream()
        .filter(
            s ->
                s.back == back
                    && !s.equals(this)
                    && Math.abs(s.row() - row()) <= 1
                    && Math.abs(s.column() - column()) <= 1)
        .toList();
  }

  /** "TL/BR" on square 9 is "10/17". Any other lead gets the square's name before its own. */
  String nameOf(String lead) {
    return lead.matches("[TB][LR]/[TB][LR]")
        ? electrode(lead.substring(0, 2)) + "/" + electrode(lead.substring(3))
        : this + " " + lead;
  }

  private int electrode(String corner) {
    return (back ? 42 : 0)
        + 6 * (electrodeRow() + (corner.startsWith("B") ? 1 : 0))
        + column()
        + (corner.endsWith("R") ? 2 : 1);
  }

  @Override
  public String toString() {
    return (back ? "back " : "front ") + number;
  }
}
