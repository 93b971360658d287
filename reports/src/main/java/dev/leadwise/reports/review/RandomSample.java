package dev.leadwise.reports.review;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.leadwise.recordings.files.Sha256;
import dev.leadwise.recordings.recording.Text;
import dev.leadwise.reports.results.Summary;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import java.util.PriorityQueue;
import java.util.SplittableRandom;

/**
 * A seeded random sample of a study's whole segments. Each segment gets a random number, its lot,
 * that depends only on its recording's name and its position. The sample is the lowest lots, in
 * order. So any first part of it is a random sample too, and adding a recording displaces no mark.
 */
public final class RandomSample {
  /** Enough to know a share of 90% within three points. */
  public static final int SIZE = 400;

  private record Drawn(double lot, StudySegment segment) {}

  private RandomSample() {}

  /** Gives the lot of each segment in turn. */
  public static SplittableRandom lots(String record) {
    return new SplittableRandom(
        HexFormat.fromHexDigitsToLong(Sha256.of(Text.composed(record).getBytes(UTF_8)), 0, 16));
  }

  public static List<StudySegment> of(List<Summary> recordings) {
    Comparator<Drawn> byLot = Comparator.comparingDouble(Drawn::lot);
    PriorityQueue<Drawn> lowest = new PriorityQueue<>(byLot.reversed());
    for (int r = 0; r < recordings.size(); r++) {
      SplittableRandom lots = lots(recordings.get(r).name());
      for (int k = 0; k < recordings.get(r).coverage().segments(); k++) {
        double lot = lots.nextDouble();
        if (lowest.size() < SIZE || lot < lowest.element().lot) {
          lowest.add(new Drawn(lot, new StudySegment(r, k)));
        }
        if (lowest.size() > SIZE) {
          lowest.remove();
        }
      }
    }
    return lowest.stream().sorted(byLot).map(Drawn::segment).toList();
  }
}
