package dev.leadwise.inference.internal.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WorkersTest {
  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void aTaskGivesItsResultOrItsOwnFailure(int threads) throws IOException {
    try (Workers workers = new Workers(threads)) {
      assertThat(workers.start(() -> 7).result()).isEqualTo(7);
      IOException full = new IOException("No space left on device");
      assertThatThrownBy(
              () ->
                  workers
                      .start(
                          () -> {
                            throw full;
                          })
                      .result())
          .isSameAs(full);
    }
  }

  @Test
  void closingWaitsForTheTask() throws IOException {
    AtomicBoolean ended = new AtomicBoolean();
    try (Workers workers = new Workers(2)) {
      workers
          .start(
              () -> {
                LockSupport.parkNanos(50_000_000);
                return ended.getAndSet(true);
              })
          .close();
      assertThat(ended).isTrue();
    }
  }
}
