package dev.leadwise.inference.internal.pipeline;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.contentOf;

import java.io.File;

/** Keeps the bound of a case that the default model fails, for as long as its card says so. */
final class KnownFailures {
  private KnownFailures() {}

  /** The assertion must hold. If the model card names the case, it must fail instead. */
  static void check(String name, Runnable assertion) {
    if (contentOf(new File("docs/models.md"), UTF_8).contains("`" + name + "`")) {
      assertThatThrownBy(assertion::run, "%s passes now, so take it off the model card", name)
          .isInstanceOf(AssertionError.class);
    } else {
      assertion.run();
    }
  }
}
