package dev.leadwise.recordings.edf;

/**
 * One signal's part of the header.
 *
 * @param offsetBytes where its samples start within a data record
 */
record EdfSignal(
    String label, String unit, double gain, double offset, int samplesPerRecord, long offsetBytes) {
  boolean isAnnotations() {
    return label.equalsIgnoreCase("EDF Annotations") || label.equalsIgnoreCase("BDF Annotations");
  }
}
