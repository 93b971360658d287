package dev.leadwise.recordings.edf;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.ByteArrayOutputStream;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Builds a small EDF or BDF file field by field. Its one signal counts its samples, from -5. */
public final class EdfBytes {
  private final Map<String, String> fields = new HashMap<>();
  private List<String> onsets = List.of("+0", "+1", "+2");
  private boolean bdf;

  public EdfBytes with(String field, String value) {
    fields.put(field, value);
    return this;
  }

  public EdfBytes onsets(String... times) {
    onsets = List.of(times);
    return this;
  }

  public EdfBytes bdf() {
    bdf = true;
    return this;
  }

  private String field(String name, String usual, int width) {
    return String.format("%-" + width + "s", fields.getOrDefault(name, usual));
  }

  public byte[] bytes() {
    String header =
        (bdf ? "\u00ffBIOSEMI" : field("", "0", 8))
            + field("", "MCH-1 F 02-MAY-1951 Secret_Name", 80)
            + field("recording", "Startdate 02-MAR-2002 X X X", 80)
            + field("date", "02.03.02", 8)
            + field("time", "23.59.58", 8)
            + field("header", "768", 8)
            + field("reserved", "EDF+C", 44)
            + field("records", Integer.toString(onsets.size()), 8)
            + field("duration", "1", 8)
            + field("signals", "2", 4)
            + field("label", "ECG", 16)
            + field("second", bdf ? "BDF Annotations" : "EDF Annotations", 16)
            + " ".repeat(160)
            + field("unit", "uV", 16)
            + field("min", "-500", 8)
            + field("", "-1", 8)
            + field("max", "500", 8)
            + field("", "1", 8)
            + field("", "-1000", 8)
            + field("", "-32768", 8)
            + field("", "1000", 8)
            + field("", "32767", 8)
            + " ".repeat(160)
            + field("samples", "4", 8)
            + field("", "8", 8)
            + " ".repeat(64);
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    out.writeBytes(header.getBytes(ISO_8859_1));
    int width = bdf ? 3 : 2;
    for (int record = 0; record < onsets.size(); record++) {
      for (int b = 0; b < 4 * width; b++) {
        out.write((4 * record + b / width - 5) >> (8 * (b % width)));
      }
      out.writeBytes(
          Arrays.copyOf((onsets.get(record) + "\024\024").getBytes(US_ASCII), 8 * width));
    }
    return out.toByteArray();
  }
}
