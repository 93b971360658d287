package dev.leadwise.inference.internal.windows;

import dev.leadwise.recordings.messages.Message;
import dev.leadwise.recordings.messages.Setting;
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
    List<InputChannel> ecg,
    List<InputChannel> emg,
    List<InputChannel> acc,
    boolean inMicrovolts,
    List<Message> warnings) {
  private static final int MOST_LEADS = 64;

  /** Bounds a window's memory, at 19 MB. */
  private static final double MOST_SAMPLES_PER_SECOND = 100_000;

  public static Layout of(List<Channel> channels, RoleChoice choice) throws InputException {
    Roles roles = Roles.of(channels, choice);
    List<Message> warnings = new ArrayList<>(roles.warnings());
    List<InputChannel> ecg = inputs(channels, roles.channels(Role.ECG), Units::microvolts);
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
          Message.of(
              "The accelerometer's unit is unknown, so the motion gate is off. Give it with %s.",
              Setting.ACC_UNIT));
    }
    Layout layout =
        new Layout(
            ecg,
            inputs(channels, roles.channels(Role.EMG), Units::microvolts),
            accInCounts ? List.of() : inputs(channels, roles.channels(Role.ACC), toG),
            ecg.stream()
                .noneMatch(
                    input -> Double.isNaN(Units.microvolts(channels.get(input.channel()).unit()))),
            warnings);
    layout.checkSize();
    return layout;
  }

  private static List<InputChannel> inputs(
      List<Channel> channels, List<Integer> chosen, ToDoubleFunction<String> scaleOfUnit) {
    List<InputChannel> inputs = new ArrayList<>();
    for (int c : chosen) {
      Channel channel = channels.get(c);
      double scale = scaleOfUnit.applyAsDouble(channel.unit());
      inputs.add(
          new InputChannel(c, channel.label(), channel.rateHz(), Double.isNaN(scale) ? 1 : scale));
    }
    return inputs;
  }

  private void checkSize() throws InputException {
    if (ecg.size() + emg.size() > MOST_LEADS) {
      throw new InputException(
          "There are %d ECG and EMG channels, and the limit is %d. Choose some with %s and %s.",
          ecg.size() + emg.size(), MOST_LEADS, Setting.ECG, Setting.EMG);
    }
    if (samplesPerSecond() > MOST_SAMPLES_PER_SECOND) {
      throw new InputException(
          "The channels in use have %.0f samples a second together, and the limit is %.0f. Choose"
              + " fewer with %s.",
          samplesPerSecond(), MOST_SAMPLES_PER_SECOND, Setting.ECG);
    }
  }

  public double samplesPerSecond() {
    return all().stream().mapToDouble(InputChannel::rateHz).sum();
  }

  /** ECG, then EMG, then the accelerometer. */
  public List<InputChannel> all() {
    return Stream.of(ecg, emg, acc).flatMap(List::stream).toList();
  }
}
