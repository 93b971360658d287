package dev.leadwise.placement.survey;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LansTest {
  private static Lans.Entry entry(int square, double snrDb, double amplitude, double variation) {
    Square front = new Square(false, square);
    return new Lans.Entry(front, front.nameOf("TL/BR"), snrDb, amplitude, variation);
  }

  @Test
  void table4OfZhuElectsPair10And17() {
    List<Lans.Entry> table =
        List.of(
            entry(7, 16.82, 0.42, 0.400),
            entry(8, 22.64, 1.10, 0.485),
            entry(9, 23.17, 1.05, 0.428),
            entry(12, 19.20, 0.56, 0.745),
            entry(13, 21.66, 0.82, 0.468),
            entry(14, 21.93, 1.08, 0.653),
            entry(17, 15.39, 0.29, 0.706),
            entry(18, 15.91, 0.37, 0.432),
            entry(19, 13.18, 0.27, 0.508));

    assertThat(table)
        .extracting(Lans.Entry::lead)
        .containsExactly(
            "8/15", "9/16", "10/17", "20/27", "21/28", "22/29", "26/33", "27/34", "28/35");
    assertThat(Lans.of(table).region().number()).isEqualTo(13);
    assertThat(Lans.of(table).votes())
        .containsExactly(
            Map.entry("10/17", 3),
            Map.entry("9/16", 2),
            Map.entry("22/29", 2),
            Map.entry("8/15", 1),
            Map.entry("27/34", 1));
  }

  @Test
  void nineCoarseSquaresGiveThePapersNextSquaresAndLeadCounts() {
    Lans lans =
        Lans.of(
            IntStream.of(1, 3, 5, 11, 13, 15, 21, 23, 25)
                .mapToObj(n -> entry(n, n == 13 ? 20 : 10, 1, 1))
                .toList());

    assertThat(lans.next()).extracting(Square::number).containsExactly(7, 8, 9, 12, 14, 17, 18, 19);
    assertThat(lans.votes()).isEmpty();
    assertThat(List.of(lans.leads(), Lans.leadsOfTheWholeTorso())).containsExactly(102, 330);
    // With six modules, Table 3's single ceiling would give 3.
    assertThat(List.of(lans.rounds(1), lans.rounds(6))).containsExactly(17, 4);
  }

  @Test
  void fourModulesOnTheBackTakeThreeRounds() {
    Lans lans =
        Lans.of(
            IntStream.of(7, 9, 22, 24)
                .mapToObj(n -> new Lans.Entry(Square.of("Back " + n), "l" + n, -n, 1, 1))
                .toList());

    assertThat(lans.next()).extracting(Square::number).containsExactly(1, 2, 3, 6, 8, 11, 12, 13);
    assertThat(lans.rounds(4)).isEqualTo(3);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 4, 7, 8})
  void noFineSquareTakesThePlaceOfTheRegion(int fine) {
    List<Square> squares =
        IntStream.of(7, 9, 22, 24, 1, 2, 3, 6, 8, 11, 12, 13)
            .limit(4L + fine)
            .mapToObj(n -> new Square(true, n))
            .toList();
    Lans lans =
        Lans.of(
            squares.stream()
                .map(
                    s ->
                        new Lans.Entry(
                            s, "l" + s, s.number() < 3 ? 30 + s.number() : 20 - s.number(), 1, 1))
                .toList(),
            squares);
    assertThat(lans.region()).isEqualTo(new Square(true, 7));
    assertThat(List.of(lans.coarse(), lans.rounds(4))).containsExactly(4, 3);
  }
}
