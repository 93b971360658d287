package dev.leadwise.app.service;

import dev.leadwise.features.causes.Cause;
import dev.leadwise.inference.internal.pipeline.Grade;
import dev.leadwise.inference.internal.pipeline.Reason;
import dev.leadwise.inference.internal.pipeline.Verdict;
import io.micrometer.core.instrument.Counter;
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

  Metrics(Capacity capacity) {
    Gauge.builder("leadwise.streams.open", capacity::openStreams).register(registry);
    Gauge.builder("leadwise.requests.in.hand", capacity::requestsInHand).register(registry);
    Gauge.builder("leadwise.held", capacity::heldBytes).baseUnit("bytes").register(registry);
    new JvmMemoryMetrics().bindTo(registry);
    count(null, 0);
    Stream.of(Reason.values()).forEach(reason -> count(reason, 0));
    Stream.of(Grade.values()).forEach(this::graded);
    Stream.of(Cause.values()).forEach(this::caused);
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
    return registry.counter("leadwise.grades", "grade", grade.text());
  }

  private Counter caused(Cause cause) {
    return registry.counter("leadwise.causes", "cause", Cause.text(cause));
  }

  private void count(@Nullable Reason reason, int verdicts) {
    registry
        .counter("leadwise.verdicts", "reason", reason == null ? "usable" : Reason.text(reason))
        .increment(verdicts);
  }

  void answered(String route, int status, double millis) {
    Timer.builder("leadwise.request")
        .tags("route", route, "status", Integer.toString(status))
        .serviceLevelObjectives(BUCKETS)
        .register(registry)
        .record((long) (1e6 * millis), TimeUnit.NANOSECONDS);
  }

  void streamed(long latencyNanos) {
    verdictLatency.record(latencyNanos, TimeUnit.NANOSECONDS);
  }

  void streamClosed(int code) {
    registry
        .counter(
            "leadwise.streams.closed",
            "code",
            code >= 1000 && code <= 1015 ? Integer.toString(code) : "other")
        .increment();
  }

  String scrape() {
    return registry.scrape();
  }
}
