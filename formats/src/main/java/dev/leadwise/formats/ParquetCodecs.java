package dev.leadwise.formats;

import com.github.luben.zstd.Zstd;
import dev.leadwise.recordings.recording.InputException;
import io.airlift.compress.lz4.Lz4Decompressor;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.zip.GZIPInputStream;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.compression.CompressionCodecFactory;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.xerial.snappy.Snappy;

/** Unpacks the pages of a Parquet file. The library's own codecs need Hadoop for gzip. */
final class ParquetCodecs implements CompressionCodecFactory {
  private static final int MOST_PAGE_MEGABYTES = 64;

  @Override
  public BytesInputDecompressor getDecompressor(CompressionCodecName codec) {
    return new BytesInputDecompressor() {
      @Override
      public BytesInput decompress(BytesInput packed, int size) throws IOException {
        return codec == CompressionCodecName.UNCOMPRESSED
            ? packed
            : BytesInput.from(unpack(codec, packed.toInputStream().readAllBytes(), size));
      }

      @Override
      public void decompress(ByteBuffer packed, int packedSize, ByteBuffer out, int size)
          throws IOException {
        out.put(
            decompress(BytesInput.from(packed.slice(packed.position(), packedSize)), size)
                .toInputStream()
                .readAllBytes());
      }

      @Override
      public void release() {}
    };
  }

  private static byte[] unpack(CompressionCodecName codec, byte[] packed, int size)
      throws IOException {
    if (size > MOST_PAGE_MEGABYTES << 20) {
      throw new InputException(
          "The Parquet file has a page over the limit of %d MB. Save it with smaller pages.",
          MOST_PAGE_MEGABYTES);
    }
    byte[] page = new byte[size];
    long unpacked =
        size == 0
            ? 0
            : switch (codec) {
              case GZIP -> gunzip(packed, page);
              // The native code does not check that the page has room.
              case SNAPPY ->
                  Snappy.uncompressedLength(packed) == size
                      ? Snappy.uncompress(packed, 0, packed.length, page, 0)
                      : -1;
              case ZSTD -> Zstd.decompress(page, packed);
              case LZ4_RAW ->
                  new Lz4Decompressor().decompress(packed, 0, packed.length, page, 0, size);
              default ->
                  throw new InputException(
                      "The Parquet file is packed with %s, which cannot be read. Save it with Snappy, gzip or Zstandard.",
                      codec);
            };
    if (unpacked != size) {
      throw new IOException("a page does not have its stated size");
    }
    return page;
  }

  private static int gunzip(byte[] packed, byte[] page) throws IOException {
    try (InputStream in = new GZIPInputStream(new ByteArrayInputStream(packed), 1 << 13)) {
      return in.readNBytes(page, 0, page.length);
    }
  }

  @Override
  public BytesInputCompressor getCompressor(CompressionCodecName codec) {
    throw new UnsupportedOperationException("These codecs only read.");
  }

  @Override
  public void release() {}
}
