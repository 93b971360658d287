package dev.leadwise.training.scenes;

import dev.leadwise.datasets.reference.Label;
import dev.leadwise.datasets.reference.ReferenceBeats;
import dev.leadwise.datasets.reference.ReferenceSet;
import dev.leadwise.datasets.simulation.Heart;
import dev.leadwise.datasets.simulation.SeededRandom;
import dev.leadwise.features.causes.Cause;
import dev.leadwise.features.signal.Window;
import dev.leadwise.inference.internal.pipeline.Settings;
import dev.leadwise.models.Synthesized;
import dev.leadwise.recordings.roles.RoleChoice;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;

/**
 * The recorded stretches that {@code labels.csv} calls artifact. Their beats are unknown, so they
 * teach only what is a ventricular rhythm, those with the cause {@code rhythm}, and what is not.
 */
public final class LabelledStretches {
  public static final LabelledStretches NONE = new LabelledStretches();

  static final ReferenceBeats UNKNOWN =
      new ReferenceBeats(
          new double[0],
          List.of(new ReferenceBeats.Span(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY)));

  /** One recording's channel, with its labels of one kind. */
  private record Source(SceneHeart heart, List<Label> labels) {}

  private final List<Source> ventricular = new ArrayList<>();
  private final List<Source> noisy = new ArrayList<>();

  private LabelledStretches() {}

  public static LabelledStretches of(List<ReferenceSet.Member> members, Settings settings)
      throws IOException {
    LabelledStretches stretches = new LabelledStretches();
    for (ReferenceSet.Member member : members) {
      Map<String, List<Label>> byChannel =
          member.labels().stream()
              .filter(label -> label.except().isEmpty())
              .filter(label -> !label.clean() && label.endSeconds() <= RecordedHearts.MOST_SECONDS)
              .filter(
                  label ->
                      Arrays.stream(Synthesized.values())
                          .noneMatch(s -> label.channel().startsWith(s.name())))
              .collect(Collectors.groupingBy(Label::channel, TreeMap::new, Collectors.toList()));
      for (Map.Entry<String, List<Label>> channel : byChannel.entrySet()) {
        RoleChoice roles =
            channel.getKey().equals(Label.EVERY_CHANNEL)
                ? settings.roles()
                : new RoleChoice(List.of(channel.getKey()), List.of(), List.of(), null);
        Heart heart =
            Heart.recorded(
                member.path(),
                settings.reading(),
                roles,
                UNKNOWN,
                Window.RATE_HZ,
                RecordedHearts.MOST_SECONDS);
        stretches.add(heart, member.subject(), channel.getValue(), true);
        stretches.add(heart, member.subject(), channel.getValue(), false);
      }
    }
    return stretches;
  }

  private void add(Heart heart, String subject, List<Label> all, boolean isRhythm) {
    List<Label> labels =
        all.stream()
            .filter(label -> (label.cause() == Cause.RHYTHM) == isRhythm)
            .filter(label -> label.startSeconds() < heart.seconds())
            .toList();
    DoubleUnaryOperator truth =
        t -> {
          for (Label label : labels) {
            if (t >= label.startSeconds() && t < label.endSeconds()) {
              return isRhythm ? 1 : 0;
            }
          }
          return Double.NaN;
        };
    if (!labels.isEmpty()) {
      (isRhythm ? ventricular : noisy)
          .add(new Source(new SceneHeart(heart, subject, truth), labels));
    }
  }

  public boolean hasVentricular() {
    return !ventricular.isEmpty();
  }

  boolean hasNoisy() {
    return !noisy.isEmpty();
  }

  SceneHeart ventricular(SeededRandom random, int count) {
    return excerpt(random, random.oneOf(ventricular), count, random.logUniform(0.8, 1.25));
  }

  SceneHeart noisy(SeededRandom random, int count) {
    return excerpt(random, random.oneOf(noisy), count, random.logUniform(0.7, 1.4));
  }

  /** Around a moment that is drawn evenly from all the labelled time. */
  private static SceneHeart excerpt(SeededRandom random, Source source, int count, double speed) {
    ToDoubleFunction<Label> length = label -> label.endSeconds() - label.startSeconds();
    double left = random.uniform(0, source.labels.stream().mapToDouble(length).sum());
    double centre = 0;
    for (int l = 0; left >= 0 && l < source.labels.size(); l++) {
      centre = source.labels.get(l).startSeconds() + left;
      left -= length.applyAsDouble(source.labels.get(l));
    }
    List<double[]> axes = source.heart.signal().axes();
    double span = speed * count;
    double first =
        Math.max(0, Math.min(axes.get(0).length - span, centre * Window.RATE_HZ - span / 2));
    return source.heart.excerpt(axes, first, speed, count);
  }
}
