package dev.leadwise.reports;

import dev.leadwise.features.causes.Cause;
import dev.leadwise.inference.Grade;
import dev.leadwise.inference.Reason;
import dev.leadwise.inference.internal.selection.SelectedBy;
import dev.leadwise.reports.results.Result;
import dev.leadwise.reports.results.StoredResults;
import dev.leadwise.reports.review.JudgedVerdict;
import dev.leadwise.reports.review.ReviewQueue;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The verdicts of a stretch of segments, for {@code columns.js}. To keep a page small, a string has
 * a digit of base 36 for each segment, and an array a whole number; -1 is no value.
 *
 * @param reasons positions in {@link Vocabulary#reasons}, and likewise grades, causes and
 *     selectedBy
 * @param queues a bit for each {@link ReviewQueue} that holds the segment
 * @param judged the candidate whose mark judges the verdict, as in {@link JudgedVerdict}
 * @param rates in tenths of a beat a minute
 * @param motion in millionths of g²
 */
public record SegmentColumns(
    String reasons,
    String grades,
    String causes,
    String selectedBy,
    String queues,
    int[] selected,
    int[] judged,
    int[] snr,
    int[] rates,
    int[] referenceRates,
    int[] motion,
    List<Candidate> candidates) {
  /** Is added to an SNR in tenths of a dB, so that it is never negative. */
  private static final int SNR_OFFSET = 500;

  private static final int RADIX = 36;

  /**
   * {@code clean} is p_clean in thousandths, rounded down so that it stays on its side of a
   * threshold. {@code snr} is empty if the model gives none. {@code hidden} counts the heart's
   * beats that it hides.
   */
  public record Candidate(
      String label, String reasons, String grades, String hidden, int[] clean, int[] snr) {}

  /** The words that the digits stand for, and the advice for each cause. */
  public record Vocabulary(
      List<String> reasons,
      List<String> grades,
      List<String> causes,
      List<String> advice,
      List<String> selectedBy,
      int snrOffset) {}

  private static final List<Grade> GRADES = List.of(Grade.values());
  private static final List<String> CAUSES =
      Stream.concat(Stream.of(""), Arrays.stream(Cause.values()).map(Cause::text)).toList();

  public static final Vocabulary VOCABULARY =
      new Vocabulary(
          Stream.concat(Stream.of(""), Arrays.stream(Reason.values()).map(Reason::text)).toList(),
          GRADES.stream().map(Grade::text).toList(),
          CAUSES,
          CAUSES.stream().map(cause -> cause.isEmpty() ? "" : Wording.advice(cause)).toList(),
          Stream.concat(Stream.of(""), Arrays.stream(SelectedBy.values()).map(SelectedBy::text))
              .toList(),
          SNR_OFFSET);

  /** Of the segments [from, to). */
  public static SegmentColumns of(Result result, int from, int to) {
    StoredResults tables = result.tables();
    Stretch stretch = new Stretch(from, to);
    Stretch ofSnr = result.summary().coverage().graded() ? stretch : new Stretch(0, 0);
    List<ReviewQueue> queues = List.of(ReviewQueue.values());
    return new SegmentColumns(
        stretch.reasons(tables.reasons()),
        stretch.digits(k -> GRADES.indexOf(tables.grades()[k])),
        stretch.digits(k -> CAUSES.indexOf(tables.causes()[k])),
        stretch.digits(k -> VOCABULARY.selectedBy.indexOf(tables.selectedBy()[k])),
        stretch.digits(
            k ->
                queues.stream()
                    .filter(q -> q.holds(result, k))
                    .mapToInt(q -> 1 << queues.indexOf(q))
                    .sum()),
        Arrays.copyOfRange(tables.selected(), from, to),
        IntStream.range(from, to).map(k -> JudgedVerdict.judgedCandidate(tables, k)).toArray(),
        ofSnr.snr(tables.snrDb()),
        stretch.whole(tables.heartRatesBpm(), x -> Math.rint(10 * x)),
        stretch.whole(tables.referenceBpm(), x -> Math.rint(10 * x)),
        stretch.whole(tables.accPowersG2(), x -> Math.rint(1e6 * x)),
        tables.candidates().stream()
            .map(
                c ->
                    new Candidate(
                        c.label(),
                        stretch.reasons(c.reasons()),
                        stretch.digits(k -> GRADES.indexOf(c.grades()[k])),
                        stretch.digits(k -> Math.min(RADIX - 1, c.hiddenBeats()[k])),
                        stretch.whole(c.pClean(), p -> 1000 * p),
                        ofSnr.snr(c.snrDb())))
            .toList());
  }

  private record Stretch(int from, int to) {
    String digits(IntUnaryOperator digit) {
      StringBuilder digits = new StringBuilder(to - from);
      IntStream.range(from, to)
          .map(digit)
          .forEach(n -> digits.append(Character.forDigit(n, RADIX)));
      return digits.toString();
    }

    String reasons(String[] reasons) {
      return digits(k -> VOCABULARY.reasons.indexOf(reasons[k]));
    }

    int[] snr(double[] db) {
      return whole(db, x -> Math.max(0, Math.rint(10 * x) + SNR_OFFSET));
    }

    int[] whole(double[] values, DoubleUnaryOperator scale) {
      return Arrays.stream(values, from, to)
          .mapToInt(value -> Double.isNaN(value) ? -1 : (int) scale.applyAsDouble(value))
          .toArray();
    }
  }
}
