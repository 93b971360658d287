package dev.leadwise.app.service;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.leadwise.reports.Pages;
import dev.leadwise.reports.RecordingReport;
import io.javalin.config.JavalinConfig;
import java.io.IOException;

/** The page at {@code /}, and the files that the service hands out as they are. */
final class FrontPage {
  private FrontPage() {}

  static void addTo(JavalinConfig config) throws IOException {
    String page = resource("index.html");
    // A report is shown in a frame, which inherits this policy, and so its script is named too.
    String policy =
        "default-src 'none'; script-src 'self' 'sha256-"
            + RecordingReport.scriptHash()
            + "'; style-src 'self' 'unsafe-inline'; img-src data:; connect-src 'self'; frame-src blob:; frame-ancestors 'self'";
    config.routes.get(
        "/",
        request ->
            request
                .header("Content-Security-Policy", policy)
                .contentType("text/html; charset=utf-8")
                .result(page));
    serve(config, "/page/page.css", "text/css", Pages.resource("page.css"));
    serve(
        config,
        "/page/page.js",
        "text/javascript",
        Pages.resource("canvas.js")
            + resource("client.js")
            + resource("health.js")
            + resource("meters.js")
            + resource("reading.js")
            + resource("upload.js")
            + resource("monitor.js")
            + resource("live.js"));
    serve(config, "/openapi.json", "application/json", resource("openapi.json"));
    config.routes.get(
        "/v1/simulated",
        request -> request.contentType("application/json").result(Simulation.json()));
  }

  private static void serve(JavalinConfig config, String path, String mediaType, String text) {
    byte[] bytes = text.getBytes(UTF_8);
    config.routes.get(
        path, request -> request.contentType(mediaType + "; charset=utf-8").result(bytes));
  }

  private static String resource(String name) throws IOException {
    return Pages.resource("/dev/leadwise/app/service/" + name);
  }
}
