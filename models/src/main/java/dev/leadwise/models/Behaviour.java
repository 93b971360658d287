package dev.leadwise.models;

/**
 * The rules that differ between generations of models. They are settled once, when a model loads,
 * so that a stored model keeps giving its verdicts.
 *
 * @param blanksPulses whether spikes and rectangles are taken out before the filters
 * @param separatesHearts whether a lead of another heart is left out of the synthesized channels
 * @param combinesWithoutWaves whether {@code COMBINED} keeps P and T waves out of its noise
 * @param findsStandstill whether a still lead counts as a stopped heart, unless it hums
 * @param checksPassband whether the grade waveform needs a device that passes P and T waves
 * @param hrvWithGaps whether HRV comes from trusted intervals with a threshold that adapts, and not
 *     from five whole minutes with a fixed one
 * @param leastSteadyDb a lead with this SNR may be selected for its larger beats, however much
 *     quieter another is
 */
public record Behaviour(
    boolean blanksPulses,
    boolean separatesHearts,
    boolean combinesWithoutWaves,
    boolean findsStandstill,
    boolean checksPassband,
    boolean hrvWithGaps,
    double leastSteadyDb) {

  /** With VFCDM, or a network that sees the analysis band alone. */
  static final Behaviour FIRST = new Behaviour(false, false, false, false, false, false, 16.5);

  /** With a wide network. */
  static final Behaviour SECOND = new Behaviour(true, true, true, true, false, false, 16.5);

  /** With a {@link BeatFusion}. */
  static final Behaviour THIRD = new Behaviour(true, true, true, true, true, true, 18);
}
