package dev.leadwise.datasets.simulation;

import dev.leadwise.datasets.reference.ReferenceBeats;
import dev.leadwise.features.signal.Samples;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Makes a heart from a rhythm and beat shapes that are drawn anew each time. */
public final class SyntheticHeart {
  private static final int MOST_VENTRICULAR_FORMS = 3;

  private SyntheticHeart() {}

  /** With synthetic shapes. The first axis lies near the heart's own, like lead II. */
  public static Heart create(
      SeededRandom random, Rhythm rhythm, double bpm, double seconds, double rateHz) {
    double[] axis = random.turned(new double[] {1, 0, 0}, 0.3);
    return create(
        random,
        rhythm,
        bpm,
        seconds,
        rateHz,
        origin -> new DipoleShape(random, origin, axis, !rhythm.fibrillates()));
  }

  /** With shapes cut from recorded hearts, each of which has three beats or more. */
  public static Heart transplanted(
      SeededRandom random,
      Rhythm rhythm,
      double bpm,
      double seconds,
      double rateHz,
      Supplier<Heart> donors) {
    return create(
        random,
        rhythm,
        bpm,
        seconds,
        rateHz,
        origin ->
            origin == Rhythm.Origin.CONDUCTED
                ? new RecordedShape(
                    random, donors.get(), random.logUniform(0.8, 1.25), 1, !rhythm.fibrillates())
                : new RecordedShape(
                    random,
                    donors.get(),
                    random.uniform(1.1, 2.4),
                    random.logUniform(0.6, 2),
                    false));
  }

  /**
   * With ventricular beats from a third of the usual ones' size to twice it.
   *
   * @param donor of the conducted beats; empty for synthetic ones
   * @param ectopics gives each form of ventricular beat as the middle one of three recorded beats;
   *     empty for a rounded synthetic one
   */
  public static Heart withEctopy(
      SeededRandom random,
      Rhythm rhythm,
      double bpm,
      double seconds,
      double rateHz,
      Optional<Heart> donor,
      Supplier<Optional<Heart>> ectopics) {
    boolean hasP = !rhythm.fibrillates();
    return create(
        random,
        rhythm,
        bpm,
        seconds,
        rateHz,
        origin -> {
          if (origin != Rhythm.Origin.CONDUCTED) {
            return ectopic(random, ectopics.get());
          }
          return donor.isPresent()
              ? new RecordedShape(random, donor.get(), random.logUniform(0.8, 1.4), 1, hasP)
              : new DipoleShape(random, origin, random.direction(Shape.AXES), hasP);
        });
  }

  private static Shape ectopic(SeededRandom random, Optional<Heart> recorded) {
    if (recorded.isEmpty()) {
      return DipoleShape.rounded(random);
    }
    Shape shape =
        new RecordedShape(
            random,
            recorded.get(),
            random.logUniform(0.85, 1.4),
            random.logUniform(0.4, 2.5),
            false);
    // It was recorded after a short interval, so its T wave has come sooner already.
    double own = random.uniform(0.7, 1.05);
    return (axes, rateHz, seconds, stretch, gain) -> shape.addTo(axes, rateHz, seconds, own, gain);
  }

  private static Heart create(
      SeededRandom random,
      Rhythm rhythm,
      double bpm,
      double seconds,
      double rateHz,
      Function<Rhythm.Origin, Shape> newShape) {
    List<double[]> axes =
        Stream.generate(() -> new double[(int) Math.round(seconds * rateHz)])
            .limit(Shape.AXES)
            .toList();
    Map<Rhythm.Origin, List<Shape>> shapes = new EnumMap<>(Rhythm.Origin.class);
    List<Rhythm.Beat> beats = rhythm.beats(random, bpm, seconds);
    int ventricularForms = rhythm == Rhythm.WIDE ? 1 : 1 + random.below(MOST_VENTRICULAR_FORMS);
    double breathHz = random.uniform(0.15, 0.4);
    double breathDepth = random.uniform(0.02, 0.2);
    for (Rhythm.Beat beat : beats) {
      List<Shape> forms =
          shapes.computeIfAbsent(
              beat.origin(),
              origin ->
                  Stream.generate(() -> newShape.apply(origin))
                      .limit(origin == Rhythm.Origin.VENTRICULAR ? ventricularForms : 1)
                      .toList());
      double gain = 1 + breathDepth * Math.sin(2 * Math.PI * breathHz * beat.seconds());
      // Bazett's rule.
      random
          .oneOf(forms)
          .addTo(
              axes, rateHz, beat.seconds(), Math.sqrt(Math.min(1.5, beat.intervalSeconds())), gain);
    }
    if (rhythm.fibrillates()) {
      addFibrillation(random, axes, rateHz);
    }
    return new Heart(
        axes,
        rateHz,
        new ReferenceBeats(
            beats.stream()
                .mapToDouble(Rhythm.Beat::seconds)
                .filter(t -> t >= 0 && t < seconds)
                .toArray()));
  }

  /** Atrial waves: a sawtooth of 4 to 9 Hz whose pace and size wander. */
  private static void addFibrillation(SeededRandom random, List<double[]> axes, double rateHz) {
    double[] vector = Samples.scaled(random.direction(Shape.AXES), random.logUniform(0.01, 0.09));
    double hz = random.uniform(4, 9);
    double[] wander = Waves.wander(random, axes.get(0).length, rateHz * 0.5);
    double phase = 0;
    for (int i = 0; i < wander.length; i++) {
      phase += 2 * Math.PI * hz * (1 + 0.1 * wander[i]) / rateHz;
      double value =
          (1 + 0.3 * wander[wander.length - 1 - i]) * (Math.sin(phase) + 0.3 * Math.sin(2 * phase));
      for (int a = 0; a < vector.length; a++) {
        axes.get(a)[i] += value * vector[a];
      }
    }
  }
}
