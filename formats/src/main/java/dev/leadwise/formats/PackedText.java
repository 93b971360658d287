package dev.leadwise.formats;

import com.github.luben.zstd.ZstdInputStreamNoFinalizer;
import dev.leadwise.recordings.text.RowSource;
import dev.leadwise.recordings.text.TableFormat;
import dev.leadwise.recordings.text.TextTable;
import dev.leadwise.recordings.text.Unpacking;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Set;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.tukaani.xz.XZInputStream;

/** Text tables packed with bzip2, xz or Zstandard. */
public final class PackedText implements TableFormat {
  /** Enough for {@code xz -9}. */
  private static final int MOST_KILOBYTES = 80 << 10;

  public PackedText() {}

  @Override
  public Set<String> extensions() {
    return Set.of("bz2", "xz", "zst");
  }

  @Override
  public RowSource rows(Path path) throws IOException {
    String name = path.toString().toLowerCase(Locale.ROOT);
    Unpacking.Decoder decoder =
        name.endsWith("bz2")
            ? in -> new BZip2CompressorInputStream(in, true)
            : name.endsWith("xz")
                ? in -> new XZInputStream(in, MOST_KILOBYTES)
                : ZstdInputStreamNoFinalizer::new;
    return new TextTable(() -> Unpacking.unpacked(path, decoder));
  }
}
