package dev.leadwise.app.service;

import dev.leadwise.datasets.simulation.Armband;
import dev.leadwise.datasets.simulation.BodyNoise;
import dev.leadwise.datasets.simulation.Noise;
import dev.leadwise.datasets.simulation.Rhythm;
import dev.leadwise.datasets.simulation.SeededRandom;
import dev.leadwise.datasets.simulation.SyntheticHeart;
import dev.leadwise.models.Json;
import dev.leadwise.recordings.recording.Channel;
import dev.leadwise.recordings.recording.MemoryRecording;
import dev.leadwise.recordings.recording.Text;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/** Five minutes of a simulated armband, for the page to play and for the service to warm up on. */
final class Simulation {
  static final int SECONDS = 300;

  /** As {@code POST /v1/signals} takes it. */
  private record Sent(String label, double rateHz, String unit, List<BigDecimal> samples) {}

  private Simulation() {}

  static MemoryRecording recording() {
    SeededRandom random = SeededRandom.numbered(1, 0);
    return new Armband(
            random,
            SyntheticHeart.create(random, Rhythm.ECTOPIC, 72, SECONDS, Armband.RATE_HZ),
            Noise.anyOf(List.of(BodyNoise.values())))
        .recording();
  }

  static String json() {
    MemoryRecording recording = recording();
    List<Sent> channels = new ArrayList<>();
    for (Channel channel : recording.channels()) {
      channels.add(
          new Sent(
              channel.label(),
              channel.rateHz(),
              channel.unit(),
              Arrays.stream(recording.samples(channels.size()))
                  .mapToObj(x -> Text.decimal(x, 3))
                  .toList()));
    }
    return Json.line(Map.of("name", "simulated armband", "channels", channels));
  }
}
