package dev.leadwise.app.service;

import dev.leadwise.features.causes.Cause;
import dev.leadwise.inference.Grade;
import dev.leadwise.inference.Reason;
import dev.leadwise.inference.internal.verdicts.Verdict;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.FunctionCounter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.Timer;
import io.micrometer.core.instrument.binder.jvm.JvmMemoryMetrics;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What {@code /metrics} shows. No label holds a client's text. */
final class Metrics {
  private static final Duration[] BUCKETS =
      LongStream.of(5, 10, 25, 50, 100, 250, 500, 1000, 5000, 30_000)
          .mapToObj(Duration::ofMillis)
          .toArray(Duration[]::new);

  private final PrometheusMeterRegistry registry =
      new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
  private final Timer verdictLatency =
      Timer.builder("leadwise.verdict.latency")
          .description("From a stream's last needed sample to its verdict")
          .serviceLevelObjectives(BUCKETS)
          .register(registry);

  private final Timer statusLatency =
      Timer.builder("leadwise.status.latency")
          .description("From a stream's latest chunk to its status")
          .serviceLevelObjectives(BUCKETS)
          .register(registry);
  private final Counter shed =
      Counter.builder("leadwise.streams.shed")
          .description("Open streams that were closed because the service was overloaded")
          .register(registry);

  Metrics(Capacity capacity) {
    Gauge.builder("leadwise.streams.open", capacity::openStreams)
        .description("Streams that are open")
        .register(registry);
    Gauge.builder("leadwise.requests.in.hand", capacity::requestsInHand)
        .description("Requests that are at work or waiting")
        .register(registry);
    Gauge.builder("leadwise.held", capacity::heldBytes)
        .description("The memory that streams and the signals of requests hold")
        .baseUnit("bytes")
        .register(registry);
    new JvmMemoryMetrics().bindTo(registry);
    count(null, 0);
    Stream.of(Reason.values()).forEach(reason -> count(reason, 0));
    Stream.of(Grade.values()).forEach(this::graded);
    Stream.of(Cause.values()).forEach(this::caused);
  }

  void show(LoadMeter load) {
    Gauge.builder("leadwise.load", load::load)
        .description("The open streams' work, where 1 is the most that is admitted")
        .register(registry);
    Gauge.builder("leadwise.overloaded", () -> load.isFull() ? 1 : 0)
        .description("1 while new streams are refused because of the load, and else 0")
        .register(registry);
    FunctionCounter.builder("leadwise.streams.refused", load, LoadMeter::refused)
        .description("New streams that were refused because of the load")
        .register(registry);
  }

  void judged(Verdict verdict) {
    count(verdict.reason(), 1);
    graded(verdict.grade()).increment();
    Cause cause = verdict.cause();
    if (cause != null) {
      caused(cause).increment();
    }
  }

  private Counter graded(Grade grade) {
    return counter("leadwise.grades", "Verdicts by their grade", "grade", grade.text());
  }

  private Counter caused(Cause cause) {
    return counter(
        "leadwise.causes", "Verdicts by the cause of their artifact", "cause", Cause.text(cause));
  }

  private void count(@Nullable Reason reason, int verdicts) {
    counter(
            "leadwise.verdicts",
            "Verdicts by the reason for rejecting them, or usable",
            "reason",
            reason == null ? "usable" : reason.text())
        .increment(verdicts);
  }

  private Counter counter(String name, String help, String label, String value) {
    return Counter.builder(name).description(help).tag(label, value).register(registry);
  }

  void answered(String route, int status, double millis) {
    Timer.builder("leadwise.request")
        .description("The time that a request took")
        .tags("route", route, "status", Integer.toString(status))
        .serviceLevelObjectives(BUCKETS)
        .register(registry)
        .record((long) (1e6 * millis), TimeUnit.NANOSECONDS);
  }

  void streamed(long latencyNanos) {
    verdictLatency.record(latencyNanos, TimeUnit.NANOSECONDS);
  }

  void gaveStatus(long latencyNanos) {
    statusLatency.record(latencyNanos, TimeUnit.NANOSECONDS);
  }

  void streamShed() {
    shed.increment();
  }

  void streamClosed(int code) {
    counter(
            "leadwise.streams.closed",
            "Streams that have closed, by their close code",
            "code",
            code >= 1000 && code <= 1015 ? Integer.toString(code) : "other")
        .increment();
  }

  String scrape() {
    return registry.scrape();
  }
}
