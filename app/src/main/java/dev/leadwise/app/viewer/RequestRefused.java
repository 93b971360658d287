package dev.leadwise.app.viewer;

import java.io.IOException;

/** A request that gets no answer but a status and a sentence. */
final class RequestRefused extends IOException {
  private final int status;

  RequestRefused(int status, String message) {
    super(message);
    this.status = status;
  }

  int status() {
    return status;
  }
}
