package dev.leadwise.inference.internal.pipeline;

import dev.leadwise.features.causes.Cause;
import dev.leadwise.features.motion.MotionPower;
import dev.leadwise.features.signal.RawWindow;
import dev.leadwise.inference.Grade;
import dev.leadwise.inference.Reason;
import dev.leadwise.inference.internal.beats.BeatMethod;
import dev.leadwise.inference.internal.beats.WindowBeats;
import dev.leadwise.inference.internal.candidates.Candidate;
import dev.leadwise.inference.internal.candidates.ChannelVerdict;
import dev.leadwise.inference.internal.candidates.GradedCandidate;
import dev.leadwise.inference.internal.candidates.Trace;
import dev.leadwise.inference.internal.grading.CandidateGrader;
import dev.leadwise.inference.internal.grading.PauseRule;
import dev.leadwise.inference.internal.selection.MotionGate;
import dev.leadwise.inference.internal.selection.SelectedBy;
import dev.leadwise.inference.internal.selection.SelectedSamples;
import dev.leadwise.inference.internal.selection.Selection;
import dev.leadwise.inference.internal.verdicts.Beats;
import dev.leadwise.inference.internal.verdicts.Draft;
import dev.leadwise.inference.internal.verdicts.InputWarnings;
import dev.leadwise.inference.internal.verdicts.Verdict;
import dev.leadwise.inference.internal.windows.RawSegment;
import dev.leadwise.models.Behaviour;
import dev.leadwise.models.Model;
import dev.leadwise.models.grading.Grader;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Takes one segment through the stages, in order: the grades of its candidates, selection, the
 * motion gate, the cause, and the results. Immutable.
 */
public final class Stages {
  /**
   * The selection and its grade after the motion gate.
   *
   * @param reason why the beats cannot all be trusted; null if they can
   * @param rate where the grade is {@code RATE}
   */
  private record Outcome(
      Selection selection, Grade grade, @Nullable Reason reason, Grader.@Nullable Rate rate) {
    GradedCandidate selected() {
      return selection.candidate();
    }
  }

  private final Model model;
  private final Behaviour behaviour;
  private final OutputChoice output;
  private final boolean inMicrovolts;
  private final BeatMethod method;
  private final CandidateGrader grader;
  private final MotionGate gate;

  public Stages(Settings settings, boolean inMicrovolts) {
    this.inMicrovolts = inMicrovolts;
    model = settings.model();
    behaviour = model.extractor().behaviour();
    output = settings.output();
    method = BeatMethod.of(model.extractor());
    grader = new CandidateGrader(model, settings.thresholds(), method);
    gate = new MotionGate(settings.thresholds(), model.grader());
  }

  public Draft run(RawSegment segment, List<Candidate> candidates) {
    PauseRule pauses = new PauseRule(candidates, model.extractor(), inMicrovolts);
    List<GradedCandidate> graded = candidates.stream().map(c -> grader.grade(c, pauses)).toList();
    List<GradedCandidate> allowed =
        graded.stream().filter(c -> c.candidate().recorded() || !output.recordedOnly()).toList();
    List<GradedCandidate> eligible = ofOneHeart(allowed);
    double power = segment.acc().isEmpty() ? Double.NaN : MotionPower.of(segment.acc());
    List<RawWindow> motion = gate.isMoving(power) ? segment.acc() : List.of();
    Outcome outcome = gated(select(allowed, eligible, pauses), eligible, pauses, motion);
    Cause cause = cause(candidates, outcome);
    if (cause == Cause.RHYTHM) {
      // The rate of a fibrillating heart means nothing.
      outcome = new Outcome(outcome.selection, Grade.NONE, outcome.reason, null);
      graded = graded.stream().map(GradedCandidate::withoutRate).toList();
    }
    boolean mayBeHeart =
        cause == Cause.RHYTHM || outcome.reason == Reason.NO_BEATS || pauses.isPauseWithLosses();
    Grade purpose = output.purpose();
    boolean usable = outcome.grade.isAtLeast(purpose);
    List<ChannelVerdict> channels = graded.stream().map(c -> c.verdict(purpose)).toList();
    Verdict verdict =
        new Verdict(
            segment.startSeconds(),
            segment.startSeconds() + segment.seconds(),
            usable ? null : Objects.requireNonNullElse(outcome.reason, Reason.ARTIFACT),
            outcome.grade,
            usable ? null : cause,
            channels.get(candidates.indexOf(outcome.selected().candidate())),
            usable ? outcome.selection.by() : null,
            channels,
            power,
            Beats.NONE,
            Beats.NONE,
            SelectedSamples.of(outcome.selected(), graded, behaviour, output.wideBand()),
            InputWarnings.Signs.of(segment, graded),
            () -> Trace.of(candidates, segment));
    return new Draft(
        verdict,
        mayBeHeart ? WindowBeats.NONE : beats(outcome, eligible, motion),
        outcome.rate,
        usable || output.trustedBeats());
  }

  /** Drops the leads that show another heart, unless no other candidate is clean. */
  private static List<GradedCandidate> ofOneHeart(List<GradedCandidate> allowed) {
    List<GradedCandidate> oneHeart =
        allowed.stream().filter(c -> !c.candidate().otherHeart()).toList();
    return oneHeart.stream().anyMatch(GradedCandidate::isClean) ? oneHeart : allowed;
  }

  private Selection select(
      List<GradedCandidate> allowed, List<GradedCandidate> eligible, PauseRule pauses) {
    Selection best = Selection.among(eligible, behaviour);
    if (!best.candidate().isClean()) {
      return pauses.beatlessLead(allowed).map(lead -> new Selection(lead, best.by())).orElse(best);
    }
    return eligible.size() < allowed.size()
            && Selection.among(allowed, behaviour).candidate().candidate().otherHeart()
        ? best.because(SelectedBy.SAME_HEART)
        : best;
  }

  /**
   * Applies the motion gate. In motion, the reason artifact becomes motion, and a clean candidate
   * must meet a stricter threshold. Other reasons are kept.
   *
   * @param motion the accelerometer's axes while the wearer moves, and none otherwise
   */
  private Outcome gated(
      Selection first, List<GradedCandidate> eligible, PauseRule pauses, List<RawWindow> motion) {
    GradedCandidate selected = first.candidate();
    Reason reason = motion.isEmpty() ? Reason.ARTIFACT : Reason.MOTION;
    if (selected.isClean()) {
      if (motion.isEmpty() || gate.passesBeats(selected, motion)) {
        return withBeats(first);
      }
      List<GradedCandidate> passing =
          eligible.stream()
              .filter(c -> model.grader().selectsBySnr() && c.isClean())
              .filter(c -> gate.passesBeats(c, motion))
              .toList();
      if (!passing.isEmpty()) {
        return withBeats(
            Selection.among(passing, behaviour).because(SelectedBy.PASSES_MOTION_GATE));
      }
    } else if (selected.reason() == Reason.MISSING && !pauses.isPauseWithLosses()) {
      reason = Reason.MISSING;
    } else if (selected.reason() != Reason.ARTIFACT) {
      return new Outcome(first, Grade.NONE, selected.reason(), null);
    }
    Grader.Rate rate =
        method
            .rateOf(selected, eligible, model.grader())
            .filter(found -> passes(found.intervals().series().seconds(), eligible, motion))
            .orElse(null);
    return new Outcome(first, rate == null ? Grade.NONE : Grade.RATE, reason, rate);
  }

  /** Grades the segment at least beats, even if the selected candidate hides some of them. */
  private static Outcome withBeats(Selection selection) {
    GradedCandidate selected = selection.candidate();
    return new Outcome(selection, selected.hasBeats() ? selected.grade() : Grade.BEATS, null, null);
  }

  private boolean passes(
      double[] beatSeconds, List<GradedCandidate> eligible, List<RawWindow> motion) {
    double pClean = eligible.stream().mapToDouble(GradedCandidate::pClean).max().orElseThrow();
    return motion.isEmpty() || gate.passesSomeBeats(beatSeconds, pClean, motion);
  }

  /** Also runs on segments that are usable for rate, since the cause rhythm cancels that grade. */
  private @Nullable Cause cause(List<Candidate> candidates, Outcome outcome) {
    boolean noisy = outcome.reason == Reason.ARTIFACT || outcome.reason == Reason.MOTION;
    boolean tooRough = outcome.reason == null && !outcome.grade.isAtLeast(output.purpose());
    if (!noisy && !tooRough) {
      return null;
    }
    List<Candidate> leads = candidates.stream().filter(Candidate::live).toList();
    return model
        .grader()
        .causeOf(
            leads.stream().map(Candidate::observation).map(model.extractor()::forRhythm).toList(),
            leads.stream().map(Candidate::unfiltered).toList(),
            noisy);
  }

  private WindowBeats beats(
      Outcome outcome, List<GradedCandidate> eligible, List<RawWindow> motion) {
    if (outcome.grade.isAtLeast(Grade.BEATS)) {
      return method.allBeats(outcome.selected(), eligible);
    }
    WindowBeats trusted = method.trustedBeats(outcome.selected(), eligible, outcome.rate);
    boolean gated =
        !motion.isEmpty()
            && outcome.rate == null
            && !trusted.beats().isEmpty()
            && !passes(method.allBeats(outcome.selected(), eligible).inSegment(), eligible, motion);
    return gated ? WindowBeats.NONE : trusted;
  }
}
