package dev.leadwise.inference;

import static java.util.Objects.requireNonNull;

import java.util.List;

/**
 * How a stream's ECG leads are doing now. It is provisional: it rests on about ten seconds before
 * {@code timeSeconds}, and changes no verdict.
 *
 * @param timeSeconds a whole second from the stream's start
 * @param best the lead with contact that has the highest SNR; empty if none has contact
 * @param leads the recorded ECG leads, in the order of their signals
 */
public record Status(long timeSeconds, String best, List<LeadStatus> leads) {
  /**
   * One lead's part of a status.
   *
   * @param channel its label
   * @param contact false if the lead is now missing, flat or clipped, or holds only mains hum or an
   *     amplifier's noise
   * @param snrDb estimated at 3-25 Hz, over those seconds; NaN without contact, and until there are
   *     2 s of signal
   */
  public record LeadStatus(String channel, boolean contact, double snrDb) {}

  /**
   * Keeps a copy of the list.
   *
   * @param timeSeconds the second
   * @param best the best lead's label
   * @param leads each lead's part
   */
  public Status {
    requireNonNull(best, "best");
    leads = List.copyOf(leads);
  }
}
