package dev.leadwise.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.leadwise.features.signal.Samples;
import dev.leadwise.features.signal.Window;
import dev.leadwise.models.Json;
import dev.leadwise.recordings.recording.Channel;
import dev.leadwise.recordings.recording.MemoryRecording;
import dev.leadwise.recordings.recording.Text;
import java.io.IOException;
import java.math.BigDecimal;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;

/** Loads a service on 127.0.0.1 for a set time: {@code Load PORT STREAMS SECONDS}. */
public final class Load {
  private static final int WARM_UP_REQUESTS = 2000;
  private static final int TIMED_REQUESTS = 1000;
  private static final int OVERLOAD_SECONDS = 30;
  private static final Duration PATIENCE = Duration.ofSeconds(10);

  private final HttpClient http =
      HttpClient.newBuilder()
          .version(HttpClient.Version.HTTP_1_1)
          .proxy(HttpClient.Builder.NO_PROXY)
          .executor(Runnable::run)
          .build();
  private final MemoryRecording signals = SimulatedArmband.create();
  private final URI service;

  private Load(int port) {
    service = URI.create("http://127.0.0.1:" + port + "/");
  }

  public static void main(String[] args) throws IOException, InterruptedException {
    Load load = new Load(Integer.parseInt(args[0]));
    int streams = Integer.parseInt(args[1]);
    load.segments("One segment", WARM_UP_REQUESTS);
    load.streams(streams, Integer.parseInt(args[2]));
    load.streams(2 * streams, OVERLOAD_SECONDS);
    load.streams(streams, OVERLOAD_SECONDS);
    load.segments("One segment, afterwards", 0);
  }

  private void segments(String title, int untimed) throws IOException, InterruptedException {
    List<HttpRequest> requests =
        IntStream.range(0, SimulatedArmband.SECONDS / Window.SEGMENT_SECONDS)
            .mapToObj(this::segment)
            .toList();
    List<Double> times = new ArrayList<>();
    for (int n = 0; n < untimed + TIMED_REQUESTS; n++) {
      times.add(timed(requests.get(n % requests.size())));
    }
    System.out.println(title + ": " + spread(times.subList(untimed, times.size())));
  }

  private HttpRequest segment(int k) {
    List<Object> channels = new ArrayList<>();
    for (Channel channel : signals.channels()) {
      List<BigDecimal> samples =
          Arrays.stream(
                  signals.samples(channels.size()),
                  k * Window.SEGMENT_SAMPLES,
                  (k + 1) * Window.SEGMENT_SAMPLES)
              .mapToObj(x -> Text.decimal(x, 3))
              .toList();
      channels.add(
          Map.of(
              "label",
              channel.label(),
              "rate_hz",
              channel.rateHz(),
              "unit",
              channel.unit(),
              "samples",
              samples));
    }
    return HttpRequest.newBuilder(service.resolve("v1/signals"))
        .timeout(PATIENCE)
        .POST(
            HttpRequest.BodyPublishers.ofByteArray(
                Json.line(Map.of("channels", channels)).getBytes(UTF_8)))
        .build();
  }

  private double timed(HttpRequest request) throws IOException, InterruptedException {
    long start = System.nanoTime();
    HttpResponse<String> reply = http.send(request, HttpResponse.BodyHandlers.ofString());
    if (reply.statusCode() != 200) {
      throw new IOException(reply.body());
    }
    return (double) (System.nanoTime() - start) / 1e6;
  }

  /** The devices start evenly over one segment's length, as those of unrelated wearers would. */
  private void streams(int count, int seconds) throws IOException, InterruptedException {
    List<Double> latencies = Collections.synchronizedList(new ArrayList<>());
    List<Device> devices = new ArrayList<>();
    for (int n = 0; n < count; n++) {
      Device device = new Device(http, service, signals, 7 * n, latencies::add);
      if (device.isAdmitted()) {
        devices.add(device);
      }
    }
    List<Double> health = new ArrayList<>();
    CompletableFuture<Void> playing = CompletableFuture.runAsync(() -> play(devices, seconds));
    while (!playing.isDone()) {
      health.add(
          timed(HttpRequest.newBuilder(service.resolve("health")).timeout(PATIENCE).build()));
      Thread.sleep(200);
    }
    playing.join();
    Thread.sleep(2000);
    System.out.printf(
        Locale.ROOT,
        "%d streams for %d s: %d refused, %d closed early, %d verdicts, %d lost%n  verdicts: %s%n  /health: %s%n",
        count,
        seconds,
        count - devices.size(),
        devices.stream().filter(d -> d.closeCode() != 0).count(),
        latencies.size(),
        devices.stream().mapToInt(Device::outstanding).sum(),
        spread(List.copyOf(latencies)),
        spread(health));
    devices.forEach(Device::hangUp);
    Thread.sleep(2000);
  }

  private static void play(List<Device> devices, int seconds) {
    long start = System.nanoTime();
    for (int second = 0; second < seconds + Window.SEGMENT_SECONDS; second++) {
      for (int d = 0; d < devices.size(); d++) {
        int own = second - d % Window.SEGMENT_SECONDS;
        long at = start + TimeUnit.SECONDS.toNanos(second) + 1_000_000_000L * d / devices.size();
        while (at - System.nanoTime() > 0) {
          LockSupport.parkNanos(at - System.nanoTime());
        }
        if (own >= 0 && own < seconds) {
          devices.get(d).sendASecond();
        }
      }
    }
  }

  static String spread(List<Double> millis) {
    double[] x = millis.stream().mapToDouble(m -> m).toArray();
    return String.format(
        Locale.ROOT,
        "median %.1f ms, 99th percentile %.1f ms, longest %.1f ms",
        Samples.median(x),
        Samples.quantile(x, 0.99),
        Samples.quantile(x, 1));
  }
}
