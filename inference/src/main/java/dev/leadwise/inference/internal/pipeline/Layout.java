package dev.leadwise.inference.internal.pipeline;

import dev.leadwise.recordings.recording.Channel;
import dev.leadwise.recordings.recording.InputException;
import dev.leadwise.recordings.roles.Role;
import dev.leadwise.recordings.roles.RoleChoice;
import dev.leadwise.recordings.roles.Roles;
import dev.leadwise.recordings.roles.Units;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/**
 * The channels of a recording that the pipeline uses, by role.
 *
 * @param inMicrovolts whether every ECG lead's unit is known
 */
public record Layout(
    List<Lead> ecg, List<Lead> emg, List<Lead> acc, boolean inMicrovolts, List<String> warnings) {
  private static final int MOST_LEADS = 64;

  /** Bounds a window's memory, at 19 MB. */
  private static final double MOST_SAMPLES_PER_SECOND = 100_000;

  public static Layout of(List<Channel> channels, RoleChoice choice) throws InputException {
    Roles roles = Roles.of(channels, choice);
    List<String> warnings = new ArrayList<>(roles.warnings());
    List<Lead> ecg = leads(channels, roles.channels(Role.ECG), Units::microvolts);
    if (ecg.isEmpty()) {
      throw Roles.noEcg(channels, choice);
    }
    String accUnit = choice.accUnit();
    ToDoubleFunction<String> toG = unit -> Units.gravities(accUnit == null ? unit : accUnit);
    boolean accInCounts =
        roles.channels(Role.ACC).stream()
            .anyMatch(c -> Double.isNaN(toG.applyAsDouble(channels.get(c).unit())));
    if (accInCounts) {
      warnings.add(
          "The accelerometer's unit is unknown, so the motion gate is off. Give it with"
              + " --acc-unit.");
    }
    Layout layout =
        new Layout(
            ecg,
            leads(channels, roles.channels(Role.EMG), Units::microvolts),
            accInCounts ? List.of() : leads(channels, roles.channels(Role.ACC), toG),
            ecg.stream()
                .noneMatch(
                    lead -> Double.isNaN(Units.microvolts(channels.get(lead.channel()).unit()))),
            warnings);
    layout.checkSize();
    return layout;
  }

  private static List<Lead> leads(
      List<Channel> channels, List<Integer> chosen, ToDoubleFunction<String> scaleOfUnit) {
    List<Lead> leads = new ArrayList<>();
    for (int c : chosen) {
      Channel channel = channels.get(c);
      double scale = scaleOfUnit.applyAsDouble(channel.unit());
      leads.add(new Lead(c, channel.label(), channel.rateHz(), Double.isNaN(scale) ? 1 : scale));
    }
    return leads;
  }

  private void checkSize() throws InputException {
    if (ecg.size() + emg.size() > MOST_LEADS) {
      throw new InputException(
          "There are %d ECG and EMG channels, and the limit is %d. Choose some with --ecg and"
              + " --emg.",
          ecg.size() + emg.size(), MOST_LEADS);
    }
    if (samplesPerSecond() > MOST_SAMPLES_PER_SECOND) {
      throw new InputException(
          "The channels in use have %.0f samples a second together, and the limit is %.0f. Choose"
              + " fewer with --ecg.",
          samplesPerSecond(), MOST_SAMPLES_PER_SECOND);
    }
  }

  public double samplesPerSecond() {
    return all().stream().mapToDouble(Lead::rateHz).sum();
  }

  /** ECG, then EMG, then the accelerometer. */
  public List<Lead> all() {
    return Stream.of(ecg, emg, acc).flatMap(List::stream).toList();
  }
}
