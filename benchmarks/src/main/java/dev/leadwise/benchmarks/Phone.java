package dev.leadwise.benchmarks;

import dev.leadwise.datasets.simulation.SeededRandom;
import dev.leadwise.recordings.recording.Channel;
import dev.leadwise.recordings.recording.MemoryRecording;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.LongToDoubleFunction;
import java.util.stream.IntStream;

/**
 * A simulated phone that relays Bluetooth sensors. Packets have 73 samples and 80 ms of jitter, 1%
 * come a packet late, and 1% are lost. The channels of each rate are one sensor. The first sensor's
 * clock is 0.025% fast, and the others' are as much slow.
 */
final class Phone {
  static final int PACKET = 73;

  private static final double JITTER_SECONDS = 0.08;
  private static final double LATE_SHARE = 0.01;
  private static final double LOST_SHARE = 0.01;
  private static final double CLOCK_ERROR = 0.00025;

  /**
   * @param channels those of its sensor
   * @param first the number of its first sample
   * @param stampSeconds its {@code time_s}
   */
  record Packet(List<Integer> channels, long first, double stampSeconds, double sentSeconds) {}

  private final List<Channel> channels;
  private final List<LongToDoubleFunction> signals;
  private final SeededRandom random;

  /** Each signal gives a sample by its number. */
  Phone(List<Channel> channels, List<LongToDoubleFunction> signals, long seed) {
    this.channels = channels;
    this.signals = signals;
    random = SeededRandom.numbered(1, seed);
  }

  /** It starts that far into the recording, and goes round at its end. */
  static Phone of(MemoryRecording recording, int fromSeconds, long seed) {
    List<LongToDoubleFunction> signals = new ArrayList<>();
    for (Channel channel : recording.channels()) {
      double[] samples = recording.samples(signals.size());
      long offset = (long) (fromSeconds * channel.rateHz());
      signals.add(i -> samples[(int) ((offset + i) % samples.length)]);
    }
    return new Phone(recording.channels(), signals, seed);
  }

  List<Channel> channels() {
    return channels;
  }

  /** A sensor's rate by the phone's clock. */
  static double trueRateHz(List<Channel> channels, int channel) {
    double rateHz = channels.get(channel).rateHz();
    return rateHz * (rateHz == channels.get(0).rateHz() ? 1 + CLOCK_ERROR : 1 - CLOCK_ERROR);
  }

  /** The packets that end in (from, to] seconds and are not lost, in the order of sending. */
  List<Packet> packets(double from, double to) {
    List<Packet> packets = new ArrayList<>();
    for (double rateHz : channels.stream().map(Channel::rateHz).distinct().toList()) {
      List<Integer> sensor =
          IntStream.range(0, channels.size())
              .filter(c -> channels.get(c).rateHz() == rateHz)
              .boxed()
              .toList();
      double length = PACKET / trueRateHz(channels, sensor.get(0));
      for (long p = (long) (from / length); p < (long) (to / length); p++) {
        double stamp = (double) p * length + random.uniform(0, JITTER_SECONDS);
        double delay = random.chance(LATE_SHARE) ? length + JITTER_SECONDS : 0;
        if (!random.chance(LOST_SHARE)) {
          packets.add(new Packet(sensor, p * PACKET, stamp, stamp + length + delay));
        }
      }
    }
    packets.sort(Comparator.comparingDouble(Packet::sentSeconds));
    return packets;
  }

  /** One message with a chunk for each channel of each packet, to four decimals. */
  String message(List<Packet> packets) {
    StringBuilder json = new StringBuilder();
    for (Packet packet : packets) {
      for (int channel : packet.channels) {
        json.append(json.isEmpty() ? '[' : ',').append("{\"channel\":").append(channel);
        json.append(",\"time_s\":").append(packet.stampSeconds).append(",\"samples\":");
        for (int i = 0; i < PACKET; i++) {
          json.append(i == 0 ? '[' : ',');
          append(json, signals.get(channel).applyAsDouble(packet.first + i));
        }
        json.append("]}");
      }
    }
    return json.append(']').toString();
  }

  private static void append(StringBuilder json, double sample) {
    if (Double.isNaN(sample)) {
      json.append("null");
    } else if (sample == Math.rint(sample)) {
      json.append((long) sample);
    } else {
      json.append(Math.rint(sample * 1e4) / 1e4);
    }
  }
}
