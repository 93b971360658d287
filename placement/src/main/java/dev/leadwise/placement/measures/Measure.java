package dev.leadwise.placement.measures;

import dev.leadwise.recordings.recording.Text;
import java.util.Locale;

/** What is measured on a lead. The column of {@code survey.csv} is the name in lower case. */
public enum Measure {
  SNR_DB("SNR (dB)", 1),
  COVERAGE_PERCENT("Usable (%)", 1),
  AVERAGED_QRS_SNR("QRS SNR", 0),
  P_QRS_PERCENT("P/QRS (%)", 1),
  T_QRS_PERCENT("T/QRS (%)", 1),
  SENSITIVITY_PERCENT("Se (%)", 1),
  PPV_PERCENT("PPV (%)", 1),
  DB4_SENSITIVITY_PERCENT("Se, db4 (%)", 1),
  DB4_PPV_PERCENT("PPV, db4 (%)", 1),
  SNR_160_SD("160 ms, by SD", 1),
  SNR_160_PEAK("160 ms, by peaks", 1),
  SNR_120_SD("120 ms, by SD", 1),
  SNR_120_PEAK("120 ms, by peaks", 1),
  WAVELET_SNR_DB("Wavelet SNR (dB)", 1),
  QRS_AMPLITUDE("QRS amplitude", 0),
  BEAT_CV_PERCENT("CV over beats (%)", 1),
  QRS_OVER_NOISE("QRS", 2),
  P_OVER_NOISE("P", 2),
  T_OVER_NOISE("T", 2),
  TRUE_BEATS("True beats", 0),
  RMS_INTERVAL_MS("RMS interval (ms)", 0),
  SDNN_MS("SDNN (ms)", 1);

  private final String title;
  private final int decimals;

  Measure(String title, int decimals) {
    this.title = title;
    this.decimals = decimals;
  }

  public String title() {
    return title;
  }

  public String text(double value) {
    return Double.isFinite(value) ? Text.number(value, decimals) : "-";
  }

  public String column() {
    return name().toLowerCase(Locale.ROOT);
  }
}
