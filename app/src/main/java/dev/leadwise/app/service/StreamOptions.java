package dev.leadwise.app.service;

import dev.leadwise.inference.internal.pipeline.Settings;
import java.util.List;
import java.util.Map;

/** What the parameters of a stream's URL ask for. */
record StreamOptions(
    Settings settings, boolean withSamples, boolean withStatus, double maxLagSeconds) {
  static StreamOptions of(Map<String, List<String>> parameters, ModelRegistry models) {
    Query query = new Query(parameters, "status", "max-lag");
    return new StreamOptions(
        query.settings(models),
        query.flag("selected"),
        query.flag("status"),
        query.maxLagSeconds());
  }
}
