package dev.leadwise.app.viewer;

import java.io.IOException;

/** Refuses a request with an HTTP status and one sentence. */
final class RequestRefused extends IOException {
  private final int status;

  RequestRefused(int status, String message) {
    super(message);
    this.status = status;
  }

  /** The status 412 makes a page offer to reload. */
  static RequestRefused outdated(String what) {
    return new RequestRefused(412, what + " has been analyzed again since this page was loaded.");
  }

  int status() {
    return status;
  }
}
