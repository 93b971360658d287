package dev.leadwise.benchmarks;

import dev.leadwise.features.signal.Window;
import dev.leadwise.recordings.recording.InputException;
import dev.leadwise.recordings.recording.MemoryRecording;
import dev.leadwise.recordings.table.ChunkClock;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Loads a service with {@link Phone}s in real time: {@code PhoneLoad PORT status|overload STREAMS}.
 * A reply's latency counts from when the last packet that it needs was due to be sent.
 */
public final class PhoneLoad {
  private static final int SCRIPTS = 40;

  /**
   * The phones run this much longer. A reply that was due earlier and has not come by then counts
   * as lost.
   */
  private static final int AFTERWARDS_SECONDS = 4;

  /** A message, and how far the ECG and all channels have come with it, in seconds. */
  private record Step(double seconds, String message, double ecgReach, double reach) {}

  private final int port;
  private final boolean withStatus;
  private final MemoryRecording armband = SimulatedArmband.atOwnRates();
  private final Queue<Double> verdictMs = new ConcurrentLinkedQueue<>();
  private final Queue<Double> statusMs = new ConcurrentLinkedQueue<>();
  private final Map<String, Integer> errors = new ConcurrentHashMap<>();

  /** One phone, which plays a script from its own start. */
  private final class Wearer {
    final List<Step> script;
    final long start;
    final Queue<Long> verdictsDue = new ConcurrentLinkedQueue<>();
    final Queue<Long> statusesDue = new ConcurrentLinkedQueue<>();
    @Nullable PhoneSocket socket;
    volatile boolean admitted;
    int step;
    int statusSecond = 1;
    int verdictSecond = Window.SEGMENT_SECONDS + Window.MARGIN_SECONDS;

    Wearer(List<Step> script, long start) {
      this.script = script;
      this.start = start;
    }

    long nextNanos() {
      return start + (socket == null ? 0 : (long) (1e9 * script.get(step).seconds));
    }

    /** False once there is nothing more to do. */
    boolean act() {
      if (socket == null) {
        socket = new PhoneSocket(port, withStatus, armband.channels(), this::hear);
        return true;
      }
      long now = nextNanos();
      Step next = script.get(step++);
      for (; withStatus && statusSecond <= next.ecgReach; statusSecond++) {
        statusesDue.add(now);
      }
      for (; verdictSecond <= next.reach; verdictSecond += Window.SEGMENT_SECONDS) {
        verdictsDue.add(now);
      }
      socket.send(next.message);
      return step < script.size() && !socket.isClosed();
    }

    void hear(String text) {
      if (text.startsWith("{\"type\":\"status\"")) {
        statusMs.add((double) (System.nanoTime() - statusesDue.remove()) / 1e6);
      } else if (text.startsWith("{\"type\":\"verdict\"")) {
        verdictMs.add((double) (System.nanoTime() - verdictsDue.remove()) / 1e6);
      } else if (text.startsWith("{\"type\":\"ready\"")) {
        admitted = true;
      } else if (text.contains("\"problem\"")) {
        errors.merge(PhoneSocket.parse(text).at("/problem/detail").asText(), 1, Integer::sum);
      }
    }
  }

  private PhoneLoad(int port, boolean withStatus) {
    this.port = port;
    this.withStatus = withStatus;
  }

  public static void main(String[] args) throws IOException, InterruptedException {
    boolean withStatus = args[1].equals("status");
    new PhoneLoad(Integer.parseInt(args[0]), withStatus)
        .run(Integer.parseInt(args[2]), withStatus ? 10 : 60, withStatus ? 60 : 85);
  }

  /** Runs the same clock as the service does, to know which packet completes each reply. */
  private List<Step> script(int number, int seconds) throws InputException {
    Phone phone = Phone.of(armband, number * SimulatedArmband.SECONDS / SCRIPTS, number);
    long[] ends = new long[armband.channels().size()];
    double[] reaches = new double[ends.length];
    List<ChunkClock> clocks = new ArrayList<>();
    for (int c = 0; c < ends.length; c++) {
      int channel = c;
      clocks.add(
          new ChunkClock(
              armband.channels().get(c).rateHz(),
              (position, samples) ->
                  ends[channel] = Math.max(ends[channel], position + samples.length)));
    }
    List<Step> steps = new ArrayList<>();
    for (Phone.Packet packet : phone.packets(0, seconds)) {
      for (int c : packet.channels()) {
        clocks.get(c).add(packet.stampSeconds(), new double[Phone.PACKET]);
        long held =
            clocks.get(c).held().stream()
                .mapToLong(p -> p.position() + Phone.PACKET)
                .max()
                .orElse(0);
        reaches[c] = (double) Math.max(ends[c], held) / armband.channels().get(c).rateHz();
      }
      steps.add(
          new Step(
              packet.sentSeconds(),
              phone.message(List.of(packet)),
              reaches[0],
              Arrays.stream(reaches).min().orElseThrow()));
    }
    return steps;
  }

  private void run(int streams, int rampSeconds, int seconds)
      throws IOException, InterruptedException {
    List<List<Step>> scripts = new ArrayList<>();
    while (scripts.size() < SCRIPTS) {
      scripts.add(script(scripts.size(), seconds + AFTERWARDS_SECONDS + 1));
    }
    awaitWarmUp();
    long start = System.nanoTime();
    List<Wearer> wearers = new ArrayList<>();
    for (int n = 0; n < streams; n++) {
      wearers.add(
          new Wearer(scripts.get(n % SCRIPTS), start + 1_000_000_000L * rampSeconds * n / streams));
    }
    long end = start + 1_000_000_000L * seconds;
    PriorityQueue<Wearer> waiting =
        new PriorityQueue<>(Comparator.comparingLong(w -> w.nextNanos() - start));
    waiting.addAll(wearers);
    while (!waiting.isEmpty()
        && waiting.element().nextNanos() - end < 1_000_000_000L * AFTERWARDS_SECONDS) {
      Wearer wearer = waiting.remove();
      while (wearer.nextNanos() - System.nanoTime() > 0) {
        LockSupport.parkNanos(wearer.nextNanos() - System.nanoTime());
      }
      if (wearer.act()) {
        waiting.add(wearer);
      }
    }
    report(wearers, end);
  }

  private void report(List<Wearer> wearers, long end) throws IOException, InterruptedException {
    List<Wearer> admitted = wearers.stream().filter(wearer -> wearer.admitted).toList();
    System.out.printf(
        Locale.ROOT,
        "%d phones: %d admitted, %d closed early, %d verdicts, %d lost%n  verdicts: %s%n",
        wearers.size(),
        admitted.size(),
        admitted.stream().filter(w -> w.socket != null && w.socket.isClosed()).count(),
        verdictMs.size(),
        admitted.stream().flatMap(w -> w.verdictsDue.stream()).filter(due -> due - end < 0).count(),
        Load.spread(List.copyOf(verdictMs)));
    if (withStatus) {
      System.out.printf(
          Locale.ROOT,
          "  %d statuses, %d lost: %s%n",
          statusMs.size(),
          admitted.stream()
              .flatMap(w -> w.statusesDue.stream())
              .filter(due -> due - end < 0)
              .count(),
          Load.spread(List.copyOf(statusMs)));
    }
    errors.forEach((detail, count) -> System.out.println("  " + count + " times: " + detail));
    System.out.println("  " + metrics("leadwise_(load|streams_\\S+) .*"));
  }

  /** Waits until an open stream shows in the service's load, which means that warm-up is over. */
  private void awaitWarmUp() throws IOException, InterruptedException {
    PhoneSocket probe = new PhoneSocket(port, false, armband.channels(), text -> {});
    while (metrics("leadwise_load .*").endsWith(" 0.0")) {
      probe.send("[]");
      Thread.sleep(500);
    }
    probe.send("{\"end\":true}");
  }

  private String metrics(String pattern) throws IOException, InterruptedException {
    HttpRequest request =
        HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + port + "/metrics")).build();
    return PhoneSocket.HTTP
        .send(request, HttpResponse.BodyHandlers.ofLines())
        .body()
        .filter(line -> line.matches(pattern))
        .collect(Collectors.joining("\n  "));
  }
}
