package dev.leadwise.recordings.roles;

import dev.leadwise.recordings.messages.Message;
import dev.leadwise.recordings.messages.Setting;
import dev.leadwise.recordings.messages.Warnings;
import dev.leadwise.recordings.recording.Channel;
import dev.leadwise.recordings.recording.InputException;
import dev.leadwise.recordings.recording.Text;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The role of each channel of a recording.
 *
 * @param byChannel in the order of the channels
 * @param warnings what was assumed
 */
public record Roles(List<Role> byChannel, List<Message> warnings) {
  /** Just under 100 Hz, since a device's clock may run slow. */
  public static final double LEAST_ECG_RATE_HZ = 95;

  private static final int AXES = 3;

  public static Roles of(List<Channel> channels, RoleChoice choice) throws InputException {
    // DI is a digital input, except beside DII, where it is lead I.
    boolean hasDii = channels.stream().anyMatch(c -> c.label().equalsIgnoreCase("DII"));
    List<ChannelLabels.Kind> kinds =
        channels.stream()
            .map(
                c ->
                    hasDii && c.label().equalsIgnoreCase("DI")
                        ? ChannelLabels.Kind.ECG
                        : ChannelLabels.kind(c))
            .toList();
    Warnings warnings = new Warnings();
    List<Role> roles = new ArrayList<>();
    for (ChannelLabels.Kind kind : kinds) {
      roles.add(
          switch (kind) {
            case ECG -> choice.ecg() == null ? Role.ECG : Role.OTHER;
            // In a recording with an EEG, a plain "EMG" is on the chin, and is no reference for the
            // ECG's noise.
            case EMG ->
                choice.emg() == null && !kinds.contains(ChannelLabels.Kind.HEAD)
                    ? Role.EMG
                    : Role.OTHER;
            case ACC -> choice.acc() == null ? Role.ACC : Role.OTHER;
            default -> Role.OTHER;
          });
    }
    Set<Integer> chosen = new HashSet<>();
    choose(channels, choice.ecg(), Role.ECG, roles, chosen);
    choose(channels, choice.emg(), Role.EMG, roles, chosen);
    choose(channels, choice.acc(), Role.ACC, roles, chosen);
    List<Integer> unknown =
        IntStream.range(0, channels.size())
            .filter(c -> kinds.get(c) == ChannelLabels.Kind.UNKNOWN && !chosen.contains(c))
            .boxed()
            .toList();
    if (choice.acc() == null && !roles.contains(Role.ACC)) {
      findBareAxes(channels, unknown, roles);
    }
    if (choice.ecg() == null
        && !roles.contains(Role.ECG)
        && !kinds.contains(ChannelLabels.Kind.HEAD)) {
      assumeEcg(channels, unknown, roles, warnings);
    }
    dropUnfit(channels, roles, warnings);
    return new Roles(List.copyOf(roles), warnings.list());
  }

  /** The axes in a file that holds an accelerometer and no ECG. */
  public static List<Integer> accelerometerOnly(List<Channel> channels) throws InputException {
    Function<ChannelLabels.Kind, List<Integer>> ofKind =
        kind ->
            IntStream.range(0, channels.size())
                .filter(c -> ChannelLabels.kind(channels.get(c)) == kind)
                .boxed()
                .toList();
    List<Integer> named = ofKind.apply(ChannelLabels.Kind.ACC);
    List<Integer> axes = named.isEmpty() ? ofKind.apply(ChannelLabels.Kind.UNKNOWN) : named;
    if (named.isEmpty() && axes.size() != AXES) {
      throw new InputException("It has no three axes, but %s.", listed(channels));
    }
    return axes;
  }

  /**
   * The error for a recording with no ECG. It advises naming a channel only where that can help.
   */
  public static InputException noEcg(List<Channel> channels, RoleChoice choice) {
    Predicate<Channel> slow = c -> c.rateHz() < LEAST_ECG_RATE_HZ;
    String all =
        listed(
            channels.stream()
                .map(c -> new Channel(c.label() + whyNoEcg(c), c.unit(), c.rateHz()))
                .toList());
    boolean tooSlow =
        channels.stream().allMatch(slow)
            || (choice.ecg() == null
                && channels.stream()
                    .anyMatch(c -> ChannelLabels.kind(c) == ChannelLabels.Kind.ECG));
    return new InputException(
        "No channel is an ECG of 100 Hz or more. The recording has %s. %s",
        all,
        tooSlow
            ? Message.of(
                "That is too slow to show a QRS complex, and resampling cannot mend it: record or export the ECG at a higher rate. If a table's times are wrong, give the true rate with %s.",
                Setting.RATE)
            : Message.of("Name the ECG with %s.", Setting.ECG));
  }

  /** A note for the label, where the label alone does not show why the channel is no ECG. */
  private static String whyNoEcg(Channel channel) {
    if (channel.rateHz() < LEAST_ECG_RATE_HZ) {
      return " (" + Text.number(channel.rateHz(), 2) + " Hz)";
    }
    String why = Units.measuresOther(channel.unit()) ? channel.unit() : channel.signalType();
    return why.isEmpty()
            || channel.label().contains(why)
            || !ChannelLabels.mayBeEcg(channel.label())
        ? ""
        : " (" + why + ")";
  }

  /** The channels that have the role, by position. */
  public List<Integer> channels(Role role) {
    return IntStream.range(0, byChannel.size())
        .filter(c -> byChannel.get(c) == role)
        .boxed()
        .toList();
  }

  public static String listed(List<Channel> channels) {
    String first =
        channels.stream()
            .limit(24)
            .map(c -> Text.excerpt(c.label()))
            .collect(Collectors.joining(", "));
    return channels.size() > 24 ? first + " and " + (channels.size() - 24) + " more" : first;
  }

  private static void choose(
      List<Channel> channels,
      @Nullable List<String> labels,
      Role role,
      List<Role> roles,
      Set<Integer> chosen)
      throws InputException {
    for (String label : Objects.requireNonNullElse(labels, List.<String>of())) {
      int at = channels.stream().map(Channel::label).toList().indexOf(label.strip());
      if (at < 0) {
        at =
            channels.stream().map(c -> Text.folded(c.label())).toList().indexOf(Text.folded(label));
      }
      if (at < 0) {
        throw new InputException(
            "There is no channel \"%s\". The file has %s.", label, listed(channels));
      }
      if (!chosen.add(at)) {
        throw new InputException("The channel \"%s\" is named twice.", label);
      }
      roles.set(at, role);
    }
  }

  /**
   * X, Y and Z beside a named ECG are an accelerometer, unless they are voltages: Frank's leads.
   */
  private static void findBareAxes(
      List<Channel> channels, List<Integer> unknown, List<Role> roles) {
    List<Integer> axes =
        unknown.stream()
            .filter(
                c ->
                    ChannelLabels.wordsOf(channels.get(c).label()).matches("[xyz]")
                        && Units.isNone(channels.get(c).unit()))
            .toList();
    if (axes.size() == AXES && (roles.contains(Role.ECG) || unknown.size() > AXES)) {
      axes.forEach(c -> roles.set(c, Role.ACC));
    }
  }

  private static void assumeEcg(
      List<Channel> channels, List<Integer> unknown, List<Role> roles, Warnings warnings) {
    List<Integer> assumed =
        unknown.stream()
            .filter(
                c -> roles.get(c) == Role.OTHER && channels.get(c).rateHz() >= LEAST_ECG_RATE_HZ)
            .toList();
    assumed.forEach(c -> roles.set(c, Role.ECG));
    if (!assumed.isEmpty()) {
      warnings.add(
          Message.of(
              "No label says ECG, so these are taken as ECG: %s. Name others with %s.",
              listed(assumed.stream().map(channels::get).toList()), Setting.ECG));
    }
  }

  private static void dropUnfit(List<Channel> channels, List<Role> roles, Warnings warnings) {
    int axes = 0;
    for (int c = 0; c < channels.size(); c++) {
      Channel channel = channels.get(c);
      Role role = roles.get(c);
      if ((role == Role.ECG || role == Role.EMG) && channel.rateHz() < LEAST_ECG_RATE_HZ) {
        roles.set(c, Role.OTHER);
        warnings.add(
            "%s is left out: it is sampled at %s Hz, and 100 Hz is needed."
                .formatted(channel.label(), Text.number(channel.rateHz(), 3)));
      } else if (role == Role.ACC && ++axes > AXES) {
        roles.set(c, Role.OTHER);
        warnings.add(
            Message.of(
                "%s is left out: the first three accelerometer axes are used. Name others with %s.",
                channel.label(), Setting.ACC));
      }
    }
  }
}
