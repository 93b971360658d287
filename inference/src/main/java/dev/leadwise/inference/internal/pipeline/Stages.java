package dev.leadwise.inference.internal.pipeline;

import dev.leadwise.features.beats.Detection;
import dev.leadwise.features.causes.Cause;
import dev.leadwise.features.motion.MotionPower;
import dev.leadwise.features.signal.RawWindow;
import dev.leadwise.models.Model;
import dev.leadwise.models.grading.Grading;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Takes one segment through the stages, in order: the grades of its candidates, selection, the
 * motion gate, the cause, and the results. Immutable.
 */
public final class Stages {
  /**
   * What the gate leaves of the selected candidate's grade.
   *
   * @param reason why the beats cannot all be trusted; null if they can
   * @param rate where the grade is {@code RATE}
   */
  private record Outcome(
      GradedCandidate selected,
      Grade grade,
      @Nullable Reason reason,
      Grading.@Nullable Rate rate) {}

  private final Model model;
  private final OutputChoice output;
  private final boolean inMicrovolts;
  private final CandidateGrader grader;
  private final MotionGate gate;

  public Stages(Settings settings, boolean inMicrovolts) {
    this.inMicrovolts = inMicrovolts;
    model = settings.model();
    output = settings.output();
    grader = new CandidateGrader(model, settings.thresholds());
    gate = new MotionGate(settings.thresholds(), model.grading());
  }

  /** The beats of the verdict still include those of the margins, for the {@link BoundaryBeats}. */
  public Verdict run(RawSegment segment, List<Candidate> candidates) {
    PauseRule pauses = new PauseRule(candidates, model.measurement(), inMicrovolts);
    List<GradedCandidate> graded = candidates.stream().map(c -> grader.grade(c, pauses)).toList();

    List<GradedCandidate> eligible = eligible(graded);
    GradedCandidate best = Selection.best(eligible);
    GradedCandidate selected = best.hasBeats() ? best : pauses.beatlessLead(graded).orElse(best);

    double power = segment.acc().isEmpty() ? Double.NaN : MotionPower.of(segment.acc());
    Outcome outcome = gated(selected, eligible, gate.isMoving(power), segment.acc());

    Cause cause = cause(candidates, outcome);
    if (cause == Cause.RHYTHM) {
      // The rate of a fibrillating heart means nothing.
      outcome = new Outcome(outcome.selected, Grade.NONE, outcome.reason, null);
      graded = graded.stream().map(GradedCandidate::withoutRate).toList();
    }

    Grade purpose = output.purpose();
    boolean usable = outcome.grade.serves(purpose);
    List<ChannelVerdict> channels = graded.stream().map(c -> c.verdict(purpose)).toList();
    return new Verdict(
        segment.startSeconds(),
        segment.startSeconds() + segment.seconds(),
        usable ? null : Objects.requireNonNullElse(outcome.reason, Reason.ARTIFACT),
        outcome.grade,
        usable ? null : cause,
        channels.get(candidates.indexOf(outcome.selected.candidate())),
        channels,
        power,
        beats(outcome, eligible, segment.startSeconds()),
        SelectedSamples.of(outcome.selected, graded, output.wideBand()),
        InputWarnings.Signs.of(segment, graded),
        () -> Trace.of(candidates, segment));
  }

  /** A lead of another heart stands in only where no other candidate has beats. */
  private List<GradedCandidate> eligible(List<GradedCandidate> graded) {
    List<GradedCandidate> allowed =
        graded.stream().filter(c -> c.candidate().recorded() || !output.recordedOnly()).toList();
    List<GradedCandidate> oneHeart =
        allowed.stream().filter(c -> !c.candidate().otherHeart()).toList();
    return oneHeart.stream().anyMatch(GradedCandidate::hasBeats) ? oneHeart : allowed;
  }

  /**
   * Motion explains an artifact, and asks more of a signal that passed. It hides no other reason.
   */
  private Outcome gated(
      GradedCandidate selected,
      List<GradedCandidate> eligible,
      boolean moving,
      List<RawWindow> axes) {
    if (selected.hasBeats()) {
      List<GradedCandidate> passing =
          !moving
              ? List.of(selected)
              : (model.grading() == null ? List.of(selected) : eligible)
                  .stream().filter(c -> c.hasBeats() && gate.passesBeats(c, axes)).toList();
      if (!passing.isEmpty()) {
        GradedCandidate kept = passing.contains(selected) ? selected : Selection.best(passing);
        return new Outcome(kept, kept.grade(), null, null);
      }
    } else if (selected.reason() != Reason.ARTIFACT) {
      return new Outcome(selected, Grade.NONE, selected.reason(), null);
    }
    Grading.Rate rate = grader.rateOf(eligible);
    double pClean = eligible.stream().mapToDouble(GradedCandidate::pClean).max().orElseThrow();
    boolean trusted = rate != null && (!moving || gate.passesRate(rate, pClean, axes));
    return new Outcome(
        selected,
        trusted ? Grade.RATE : Grade.NONE,
        moving ? Reason.MOTION : Reason.ARTIFACT,
        trusted ? rate : null);
  }

  /** A grade of rate is looked at whatever the purpose, since the cause rhythm takes it away. */
  private @Nullable Cause cause(List<Candidate> candidates, Outcome outcome) {
    Grading grading = model.grading();
    boolean noisy = outcome.reason == Reason.ARTIFACT || outcome.reason == Reason.MOTION;
    boolean tooRough = outcome.reason == null && !outcome.grade.serves(output.purpose());
    if (grading == null || !(noisy || tooRough)) {
      return null;
    }
    List<double[]> leads =
        candidates.stream()
            .filter(Candidate::live)
            .map(c -> grading.causesOf(c.observation(), c.unfiltered()))
            .toList();
    return grading.thresholds().causeOf(leads, noisy);
  }

  private Beats beats(Outcome outcome, List<GradedCandidate> eligible, double startSeconds) {
    if (outcome.rate != null) {
      return Beats.trusted(outcome.rate, outcome.selected.candidate().window(), startSeconds);
    }
    if (outcome.grade == Grade.NONE) {
      return Beats.NONE;
    }
    List<Detection> usable =
        eligible.stream()
            .filter(GradedCandidate::hasBeats)
            .map(GradedCandidate::detection)
            .toList();
    double[] marks = model.measurement().detector().marks(outcome.selected.detection(), usable);
    return Beats.unbroken(Arrays.stream(marks).map(t -> startSeconds + t).toArray(), Double.NaN);
  }
}
