package dev.leadwise.datasets.download;

import dev.leadwise.recordings.Inputs;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/**
 * A set that PhysioNet hosts.
 *
 * @param folder where it goes, within the folder of data
 * @param project its place on the server
 * @param files which of the project's files it takes, by their path there
 */
public record PublicSet(
    String name,
    String folder,
    String about,
    String project,
    Predicate<String> files,
    String citation) {
  public static final String LICENCE = "Open Data Commons Attribution License v1.0";
  public static final String PHYSIONET =
      "Goldberger et al. 2000, PhysioBank, PhysioToolkit, and PhysioNet. Circulation 101(23).";

  static final String CHALLENGE_LABELS = "REFERENCE-v3.csv";

  private static final String MIT_BIH =
      "Moody and Mark 2001, The impact of the MIT-BIH Arrhythmia Database. IEEE Engineering in Medicine and Biology 20(3).";
  private static final String CHALLENGE_2017 =
      "Clifford et al. 2017, AF classification from a short single lead ECG recording. Computing in Cardiology 44.";

  /** {@code handheld} names the Challenge's records that the shipped model was trained on. */
  public static List<PublicSet> all(Set<String> handheld) {
    Predicate<String> challenge = matching("training/A\\d\\d/A\\d+\\.(hea|mat)");
    Predicate<String> trained = path -> handheld.contains(Inputs.name(Path.of(path)));
    Predicate<String> labels = matching("(training/)?" + CHALLENGE_LABELS);
    return List.of(
        new PublicSet(
            "holter",
            "train/holter",
            "16 Holter records with beats",
            "mitdb/1.0.0",
            matching(
                "(101|102|106|108|109|112|115|116|118|122|201|205|207|208|215|220)\\.(hea|dat|atr)"),
            MIT_BIH),
        new PublicSet(
            "noise",
            "train/noise",
            "the first 15 minutes of three noise records",
            "nstdb/1.0.0",
            matching("(bw|em|ma)\\.(hea|dat)"),
            "Moody, Muldrow and Mark 1984, A noise stress test for arrhythmia detectors. Computers in Cardiology 11."),
        new PublicSet(
            "resting",
            "train/resting",
            "200 resting 12-lead records with wave marks",
            "ludb/1.0.1",
            matching("data/\\d+\\.(hea|dat|ii)"),
            "Kalyakulina et al. 2020, LUDB: a new open-access validation tool for electrocardiogram delineation algorithms. IEEE Access 8."),
        new PublicSet(
            "handheld",
            "train/handheld",
            handheld.size() + " hand-held records with labels",
            "challenge-2017/1.0.0",
            challenge.and(trained).or(labels),
            CHALLENGE_2017),
        new PublicSet(
            "holter-validation",
            "validation/holter",
            "8 other Holter records with beats",
            "mitdb/1.0.0",
            matching("(104|114|119|124|203|209|223|230)\\.(hea|dat|atr)"),
            MIT_BIH),
        new PublicSet(
            "handheld-validation",
            "validation/handheld",
            "all other hand-held records, with labels",
            "challenge-2017/1.0.0",
            challenge.and(trained.negate()).or(labels),
            CHALLENGE_2017),
        new PublicSet(
            "twelve-lead",
            "validation/twelve-lead",
            "set A of the 2011 Challenge, with no labels for its leads",
            "challenge-2011/1.0.0",
            matching("set-a/\\d+\\.(hea|dat)"),
            "Silva, Moody and Celi 2011, Improving the quality of ECGs collected using mobile phones. Computing in Cardiology 38."));
  }

  private static Predicate<String> matching(String pattern) {
    return Pattern.compile(pattern).asMatchPredicate();
  }
}
