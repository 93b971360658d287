package dev.leadwise.app.viewer;

import java.io.IOException;

/** A request that gets no answer but a status and a sentence. */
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
