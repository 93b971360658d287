package dev.leadwise.app.service;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import dev.leadwise.recordings.recording.InputException;
import dev.leadwise.recordings.recording.Text;
import io.javalin.http.HttpResponseException;
import io.javalin.http.HttpStatus;
import io.javalin.http.MethodNotAllowedResponse;

/** A refusal, which becomes an RFC 9457 problem or a stream's close code. */
final class Problem extends RuntimeException {
  static final String MEDIA_TYPE = "application/problem+json";

  /** The problem's JSON body. */
  record Body(String type, String title, int status, String detail) {}

  private final int status;

  Problem(int status, String detail) {
    super(detail, null, false, false);
    this.status = status;
  }

  static Problem badRequest(String detail) {
    return new Problem(400, detail);
  }

  static Problem tooLarge(String detail) {
    return new Problem(413, detail);
  }

  static Problem busy(String cause) {
    return new Problem(503, cause + " Try again shortly.");
  }

  /**
   * The problem for any failure. An internal one names only its class, since its message could
   * quote a signal.
   */
  static Problem of(Throwable e) {
    if (e instanceof Problem problem) {
      return problem;
    }
    if (e instanceof InputException refusal) {
      String detail = InputException.describe(refusal, Query.SPELLING);
      return new Problem(refusal.isTooLarge() ? 413 : 422, detail);
    }
    if (e instanceof StreamConstraintsException) {
      return tooLarge(
          "The JSON is nested more than %d deep, or has a text or a number of over %d characters."
              .formatted(Messages.MOST_DEPTH, Messages.MOST_CHARACTERS));
    }
    if (e instanceof JsonProcessingException fault) {
      return badRequest(
          "This is not valid JSON"
              + (fault.getLocation() == null
                  ? "."
                  : ", at line %d, column %d."
                      .formatted(
                          fault.getLocation().getLineNr(), fault.getLocation().getColumnNr())));
    }
    if (e instanceof MethodNotAllowedResponse refusal) {
      return new Problem(405, "This route takes only %s.".formatted(allowedMethods(refusal)));
    }
    if (e instanceof HttpResponseException refusal) {
      return new Problem(
          refusal.getStatus(),
          refusal.getStatus() == 404
              ? "There is no such route. /openapi.json lists them."
              : String.valueOf(refusal.getMessage()));
    }
    return new Problem(500, "Leadwise could not finish this: " + e.getClass().getName());
  }

  /** As the header {@code Allow} lists them. */
  static String allowedMethods(MethodNotAllowedResponse refusal) {
    return String.join(", ", refusal.getDetails().values());
  }

  int status() {
    return status;
  }

  /** The WebSocket close code, from RFC 6455 and its registry. */
  int closeCode() {
    return switch (status) {
      case 408 -> 1001;
      case 413 -> 1009;
      case 500 -> 1011;
      case 429, 503 -> 1013;
      default -> 1008;
    };
  }

  Body body() {
    return new Body(
        "about:blank",
        HttpStatus.forStatus(status).getMessage(),
        status,
        Text.printable(String.valueOf(getMessage())));
  }
}
