package dev.leadwise.app.service;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** The costs and the clock are given, so that no test depends on the machine's speed. */
@Timeout(120)
class OverloadTest {
  private static final String ONE_LEAD = "{'channels': [{'label': 'ECG', 'rate_hz': 250}]}";

  private final Deque<Runnable> tasks = new ArrayDeque<>();
  private final List<String> done = new ArrayList<>();
  private long nanos;
  private final JudgePool pool =
      new JudgePool(
          new ThreadPoolExecutor(1, 1, 0, TimeUnit.SECONDS, new LinkedBlockingQueue<>()) {
            @Override
            public void execute(Runnable task) {
              tasks.add(task);
            }
          },
          () -> nanos);

  private void submit(JudgePool.Client client, String name, boolean urgent) {
    pool.submit(client, urgent, () -> done.add(name), () -> done.add("shed " + name));
    nanos += 1_000_000;
  }

  private void work() {
    while (!tasks.isEmpty()) {
      tasks.remove().run();
    }
  }

  @Test
  void statusesGoFirstAndThenVerdictsInTheirOrder() {
    List<JudgePool.Client> clients = Stream.generate(pool::newClient).limit(3).toList();
    submit(clients.get(2), "first verdict", false);
    submit(clients.get(0), "second verdict", false);
    submit(clients.get(1), "status", true);

    work();

    assertThat(done).containsExactly("status", "first verdict", "second verdict");
  }

  @Test
  void onceBehindTheOldestStreamGoesFirstAndTheNewestIsShed() {
    JudgePool.Client old = pool.newClient();
    submit(pool.newClient(), "new", false);
    nanos += TimeUnit.SECONDS.toNanos(3);
    submit(old, "old", false);

    assertThat(pool.isBehind()).isTrue();
    pool.shedOverdue();
    tasks.remove().run();
    nanos += TimeUnit.SECONDS.toNanos(9);
    submit(old, "old again", false);
    pool.shedOverdue();
    work();

    assertThat(done).containsExactly("old", "shed new", "old again");
    assertThat(pool.isBehind()).isFalse();
  }

  @Test
  void aReplayGetsWhatIsLeftAndIsNoOverload() {
    JudgePool.Client replay = pool.newClient();
    replay.reached(17);
    replay.reached(3600);
    submit(replay, "replay", false);
    nanos += TimeUnit.SECONDS.toNanos(20);

    assertThat(pool.isBehind()).isFalse();
    submit(pool.newClient(), "live", false);
    pool.shedOverdue();
    work();

    assertThat(done).containsExactly("live", "replay");
    assertThat(replay.isLive()).isTrue();
  }

  @Test
  void streamsCountBeforeTheirFirstVerdictAndAtWhatVerdictsNowTake() {
    LoadMeter load = new LoadMeter(2, 2, () -> false);
    load.calibrate(0.001, 0.001);
    LoadMeter.Share share = load.admit(6, 0);
    int admitted = 1;
    for (; !load.isFull(); admitted++) {
      load.admit(6, 0);
    }

    // Each takes 0.6 ms a second and a quarter more for reading, of 75% of two processors.
    assertThat(admitted).isBetween(2000, 2001);
    assertThatThrownBy(() -> load.admit(6, 0)).hasMessageContaining("leaves no room");
    for (int n = 0; n < 5000; n++) {
      load.worked(share, false, 3_000_000);
    }
    assertThat(load.load()).isCloseTo(0.5, within(0.01));
  }

  /** How many streams are admitted at once, after those that were measured. */
  private static int admittedAfter(int measured, double readingSecondsEach) {
    LoadMeter load = new LoadMeter(2, 2, () -> false);
    load.calibrate(0.0005, 0.001);
    int admitted = 0;
    for (; admitted < measured; admitted++) {
      load.admit(6, 0);
    }
    for (int second = 0; second < 60; second++) {
      load.readingTook(measured * readingSecondsEach);
    }
    for (; !load.isFull(); admitted++) {
      load.admit(6, 0);
    }
    return admitted;
  }

  @Test
  void readingHasALimitOfItsOwnAndCountsForEachNewStreamAtOnce() {
    // Each takes 1 ms a second, of 30% of two processors.
    assertThat(admittedAfter(400, 0.001)).isBetween(600, 601);
  }

  @Test
  void theCostlyReadingOfAFewStreamsTurnsNoCrowdAway() {
    assertThat(admittedAfter(5, 0.01)).isEqualTo(admittedAfter(0, 0));
  }

  @Test
  void aFullServiceRefusesTheNewcomerSaysSoAndServesThoseItHas(@TempDir Path root)
      throws Exception {
    try (Served served = new Served(root, Served.ROOMY, null)) {
      served.service.load().calibrate(0.001, 5);
      StreamClient first = served.stream("?status=true").send(ONE_LEAD);
      first.next();

      assertThat(served.stream("").send(ONE_LEAD).refusal()).startsWith("1013 The service's load");
      JsonNode health = served.get("/health").json();
      assertThat(health.get("status").asText()).isEqualTo("overloaded");
      assertThat(health.get("accepts_streams").asBoolean()).isFalse();
      assertThat(served.get("/health?streams").status()).isEqualTo(503);
      served.awaitMetric("leadwise_overloaded 1.0");
      served.awaitMetric("leadwise_streams_refused_total 1.0");

      first.send("{'channel': 0, 'position': 2500, 'samples': []}");
      assertThat(first.finishAll()).hasSize(11);
      served.awaitMetric("leadwise_load 0.0");
      assertThat(served.get("/health?streams").json().get("status").asText()).isEqualTo("ok");
    }
  }
}
