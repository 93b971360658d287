package dev.leadwise.app.service;

import dev.leadwise.inference.Status;
import dev.leadwise.recordings.recording.Text;
import java.math.BigDecimal;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A status as JSON gives it, on a WebSocket and on standard output. Null is no value. */
public record StatusMessage(String type, long timeS, @Nullable String best, List<LeadRow> leads) {
  /** One lead's part. */
  public record LeadRow(String channel, boolean contact, @Nullable BigDecimal snrDb) {}

  public static StatusMessage of(Status status) {
    return new StatusMessage(
        "status",
        status.timeSeconds(),
        status.best().isEmpty() ? null : status.best(),
        status.leads().stream()
            .map(
                lead ->
                    new LeadRow(
                        lead.channel(),
                        lead.contact(),
                        Double.isFinite(lead.snrDb()) ? Text.decimal(lead.snrDb(), 1) : null))
            .toList());
  }
}
