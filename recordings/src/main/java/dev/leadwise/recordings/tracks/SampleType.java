package dev.leadwise.recordings.tracks;

import java.nio.ByteBuffer;

/** How one sample is stored in a binary file. */
public enum SampleType {
  INT8(1),
  UINT8(1),
  INT16(2),
  UINT16(2),
  /** Little-endian only. */
  INT24(3),
  INT32(4),
  UINT32(4),
  FLOAT(4),
  DOUBLE(8);

  private final int bytes;

  SampleType(int bytes) {
    this.bytes = bytes;
  }

  public int bytes() {
    return bytes;
  }

  double at(ByteBuffer data, int position) {
    return switch (this) {
      case INT8 -> (double) data.get(position);
      case UINT8 -> (double) Byte.toUnsignedInt(data.get(position));
      case INT16 -> (double) data.getShort(position);
      case UINT16 -> (double) Short.toUnsignedInt(data.getShort(position));
      case INT24 ->
          (double) (data.getShort(position + 1) << 8 | Byte.toUnsignedInt(data.get(position)));
      case INT32 -> (double) data.getInt(position);
      case UINT32 -> (double) Integer.toUnsignedLong(data.getInt(position));
      case FLOAT -> (double) data.getFloat(position);
      case DOUBLE -> data.getDouble(position);
    };
  }
}
