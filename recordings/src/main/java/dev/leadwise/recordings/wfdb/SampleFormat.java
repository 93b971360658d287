package dev.leadwise.recordings.wfdb;

import dev.leadwise.recordings.recording.InputException;

/** How a signal file packs its samples: so many samples in each group of so many bytes. */
enum SampleFormat {
  DIFFERENCES(8, 1, 1, 0),
  LITTLE_16(16, 1, 2, 16),
  LITTLE_24(24, 1, 3, 24),
  LITTLE_32(32, 1, 4, 32),
  BIG_16(61, 1, 2, 16),
  OFFSET_8(80, 1, 1, 8),
  OFFSET_16(160, 1, 2, 16),
  PACKED_12(212, 2, 3, 12),
  SPLIT_10(310, 3, 4, 10),
  PACKED_10(311, 3, 4, 10);

  private final int code;
  final int groupSamples;
  final int groupBytes;
  private final int bits;

  SampleFormat(int code, int groupSamples, int groupBytes, int bits) {
    this.code = code;
    this.groupSamples = groupSamples;
    this.groupBytes = groupBytes;
    this.bits = bits;
  }

  static SampleFormat of(int code) throws InputException {
    for (SampleFormat format : values()) {
      if (format.code == code) {
        return format;
      }
    }
    throw code == 508 || code == 516 || code == 524
        ? new InputException(
            "The samples are compressed with FLAC (format %d), which Leadwise does not read."
                + " Convert the record to format 16.",
            code)
        : new InputException("WFDB has no sample format %d.", code);
  }

  /** The most negative value marks a sample as invalid. */
  boolean isInvalid(int sample) {
    return bits > 0 && sample == -1 << (bits - 1);
  }

  /** How many whole samples that many bytes hold. */
  long samplesIn(long bytes) {
    long rest = bytes % groupBytes;
    long inRest = groupSamples == 1 || rest < 2 ? 0 : this == PACKED_10 ? rest - 1 : 1;
    return bytes / groupBytes * groupSamples + inRest;
  }

  /** Sample {@code index} of a group, given as its bytes in little-endian order. */
  int sample(int group, int index) {
    int value =
        switch (this) {
          case DIFFERENCES, LITTLE_16, LITTLE_24, LITTLE_32 -> group;
          case BIG_16 -> Short.reverseBytes((short) group);
          case OFFSET_8 -> group - 0x80;
          case OFFSET_16 -> group - 0x8000;
          case PACKED_12 -> index == 0 ? group : ((group >> 4) & 0xf00) | ((group >> 16) & 0xff);
          case SPLIT_10 ->
              index < 2 ? group >> (1 + 16 * index) : ((group >> 11) & 0x1f) | (group >>> 27 << 5);
          case PACKED_10 -> group >> (10 * index);
        };
    int spare = Integer.SIZE - (bits == 0 ? Byte.SIZE : bits);
    return value << spare >> spare;
  }
}
