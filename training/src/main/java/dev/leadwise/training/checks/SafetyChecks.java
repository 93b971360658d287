package dev.leadwise.training.checks;

import dev.leadwise.features.signal.RawWindow;
import dev.leadwise.features.signal.Window;
import dev.leadwise.inference.internal.conditioning.Candidates;
import dev.leadwise.inference.internal.pipeline.Settings;
import dev.leadwise.inference.internal.pipeline.Stages;
import dev.leadwise.inference.internal.windows.Layout;
import dev.leadwise.inference.internal.windows.RawSegment;
import dev.leadwise.models.Model;
import dev.leadwise.recordings.recording.Channel;
import dev.leadwise.recordings.recording.InputException;
import dev.leadwise.recordings.recording.Text;
import dev.leadwise.recordings.roles.RoleChoice;
import dev.leadwise.training.scenes.SceneSeries;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleConsumer;

/** A trained model against the shipped one, on each kind of {@link GeneratedSignal}. */
public record SafetyChecks(List<Result> results) {
  private static final int SEGMENTS_OF_A_KIND = 200;

  /** The shares of the segments that each model gets right, in per cent. */
  public record Result(GeneratedSignal signal, double shipped, double trained) {
    boolean passes() {
      return trained >= shipped - signal.mostLossPoints();
    }
  }

  public static SafetyChecks of(Model shipped, Model trained, long seed, DoubleConsumer progress)
      throws InputException {
    Layout layout =
        Layout.of(List.of(new Channel("ECG", "uV", Window.RATE_HZ)), RoleChoice.FROM_LABELS);
    List<Result> results = new ArrayList<>();
    for (GeneratedSignal signal : GeneratedSignal.values()) {
      progress.accept((double) results.size() / GeneratedSignal.values().length);
      List<double[]> leads =
          SceneSeries.CHECKS.map(
              SEGMENTS_OF_A_KIND, seed, (n, random) -> signal.draw(random), share -> {});
      results.add(
          new Result(
              signal,
              percentRight(shipped, layout, signal, leads),
              percentRight(trained, layout, signal, leads)));
    }
    return new SafetyChecks(results);
  }

  private static double percentRight(
      Model model, Layout layout, GeneratedSignal signal, List<double[]> leads) {
    Candidates candidates = new Candidates(layout, model.extractor());
    Stages stages = new Stages(new Settings(model), layout.inMicrovolts());
    long right =
        leads.parallelStream()
            .map(SafetyChecks::segment)
            .filter(
                segment -> signal.isRight(stages.run(segment, candidates.of(segment)).verdict()))
            .count();
    return 100.0 * (double) right / leads.size();
  }

  private static RawSegment segment(double[] lead) {
    RawWindow window =
        new RawWindow(
            lead.clone(), Window.RATE_HZ, -Window.MARGIN_SECONDS, Window.START, Window.END);
    return new RawSegment(0, Window.SEGMENT_SECONDS, List.of(window), List.of(), List.of());
  }

  public boolean pass() {
    return results.stream().allMatch(Result::passes);
  }

  /** The outcome, and then a line for each kind. */
  public List<String> describe() {
    List<String> lines = new ArrayList<>();
    lines.add(
        pass()
            ? "It passes the checks on generated signals."
            : "It FAILS the checks on generated signals. Do not rely on it where the heart may be sick or absent.");
    for (Result result : results) {
      lines.add(
          "%s: %s%%, and %s%% with the shipped model%s."
              .formatted(
                  result.signal.title(),
                  Text.number(result.trained, 1),
                  Text.number(result.shipped, 1),
                  result.passes() ? "" : " (failed)"));
    }
    return lines;
  }
}
