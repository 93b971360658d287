package dev.leadwise.recordings.table;

import dev.leadwise.recordings.ReadOptions;
import dev.leadwise.recordings.messages.Message;
import dev.leadwise.recordings.messages.Warnings;
import dev.leadwise.recordings.recording.Channel;
import dev.leadwise.recordings.recording.InputException;
import dev.leadwise.recordings.recording.Recording;
import dev.leadwise.recordings.recording.SampleSink;
import dev.leadwise.recordings.recording.Text;
import dev.leadwise.recordings.roles.Units;
import dev.leadwise.recordings.text.RowSource;
import dev.leadwise.recordings.text.Rows;
import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Streams a LabChart export of several blocks as one recording. LabChart starts a block, with a new
 * header, each time that sampling starts or its settings change.
 */
public final class LabChartBlocks implements Recording {

  private static final int MOST_TITLE_ROWS = 20;
  private static final int MOST_WARNINGS = 20;

  /** So many samples of the fastest channel are passed on at once between blocks. */
  private static final int GAP_SAMPLES = 4096;

  private final Path path;
  private final ReadOptions options;
  private final BlockSplitter splitter;
  private final BlockLayout layout;
  private final Warnings warnings = new Warnings();
  private final List<Channel> channels;

  /** For each channel, the samples that have been passed on. */
  private final long[] delivered;

  private int nextBlock;
  private @Nullable OpenBlock open;
  private double reachedSeconds;

  /** Whether LabChart's header is at the top of the table. */
  public static boolean startsAsLabChart(RowSource table) throws IOException {
    try (Rows rows = table.open()) {
      List<List<String>> top = new ArrayList<>();
      for (List<String> row; top.size() < MOST_TITLE_ROWS && (row = rows.next()) != null; ) {
        top.add(row);
      }
      return LabChart.isHeader(top);
    }
  }

  /** A file of one block is an ordinary table. */
  public static Recording open(Path path, RowSource table, ReadOptions options) throws IOException {
    BlockSplitter splitter = new BlockSplitter(table);
    try {
      return splitter.count() > 1
          ? new LabChartBlocks(path, splitter, options)
          : new TableRecording(path, table, options);
    } catch (IOException e) {
      splitter.close();
      throw e;
    }
  }

  private LabChartBlocks(Path path, BlockSplitter splitter, ReadOptions options)
      throws IOException {
    this.path = path;
    this.splitter = splitter;
    this.options = options;
    layout = new BlockLayout(options.zone());
    List<Message> ofBlocks = new ArrayList<>();
    for (int number = 0; number < splitter.count(); number++) {
      survey(number, ofBlocks::add);
    }
    if (layout.blocks().isEmpty()) {
      throw new InputException("None of the file's blocks can be read. %s", ofBlocks.get(0));
    }
    layout.report(splitter.count(), warnings::add);
    ofBlocks.stream().limit(MOST_WARNINGS).forEach(warnings::add);
    if (ofBlocks.size() > MOST_WARNINGS) {
      warnings.add(
          "Later blocks have %s."
              .formatted(Text.count(ofBlocks.size() - MOST_WARNINGS, "more warning")));
    }
    channels = Channel.withUniqueLabels(layout.channels(), warnings::add);
    delivered = new long[channels.size()];
  }

  /** Surveys one block. One that cannot be read is left out with a warning. */
  private void survey(int number, Consumer<Message> warn) throws IOException {
    String name = "Block " + (number + 1);
    TableRecording block;
    try {
      block = new TableRecording(path, splitter.block(number), options);
    } catch (InputException e) {
      warn.accept(Message.of("%s is left out. %s", name, InputException.messageOf(e)));
      return;
    }
    try (block) {
      layout.add(number, block);
      block.warnings().forEach(warning -> warn.accept(Message.of("%s: %s", name, warning)));
    }
  }

  @Override
  public boolean readNext(SampleSink sink) throws IOException {
    if (open != null) {
      if (!open.readNext(sink)) {
        open.table.close();
        open = null;
      }
      return true;
    }
    if (nextBlock == layout.blocks().size()) {
      return false;
    }
    BlockLayout.Block block = layout.blocks().get(nextBlock);
    double fastest = channels.stream().mapToDouble(Channel::rateHz).max().orElseThrow();
    reachedSeconds = Math.min(block.startSeconds(), reachedSeconds + GAP_SAMPLES / fastest);
    for (int c = 0; c < channels.size(); c++) {
      fillWithMissing(c, sink);
    }
    if (reachedSeconds == block.startSeconds()) {
      open = new OpenBlock(block);
      nextBlock++;
    }
    return true;
  }

  private void fillWithMissing(int channel, SampleSink sink) {
    long missing =
        Math.max(
            0, Math.round(reachedSeconds * channels.get(channel).rateHz()) - delivered[channel]);
    sink.acceptMissing(channel, missing);
    delivered[channel] += missing;
  }

  /** The block that is being read, converted to the recording's units and rates. */
  private final class OpenBlock {
    private final BlockLayout.Block block;
    private final TableRecording table;
    private final List<Grid> grids = new ArrayList<>();
    private final double[] gains;
    private final long[] read;
    private final List<Integer> absent;

    OpenBlock(BlockLayout.Block block) throws IOException {
      this.block = block;
      table = new TableRecording(path, splitter.block(block.number()), options);
      if (table.channels().size() != block.targets().size()) {
        table.close();
        throw new InputException("The file changed while it was read.");
      }
      gains = new double[block.targets().size()];
      read = new long[gains.length];
      for (int c = 0; c < gains.length; c++) {
        Channel own = table.channels().get(c);
        Channel target = channels.get(block.targets().get(c));
        gains[c] =
            BlockLayout.isTooSlow(own, target)
                ? Double.NaN
                : Units.ratio(own.unit(), target.unit());
        grids.add(
            new Grid(
                block.targets().get(c), target.rateHz(), 1.5 * target.rateHz() / own.rateHz()));
      }
      absent =
          IntStream.range(0, channels.size())
              .filter(c -> !block.targets().contains(c))
              .boxed()
              .toList();
    }

    boolean readNext(SampleSink sink) throws IOException {
      SampleSink counted =
          (channel, samples, count) -> {
            delivered[channel] += count;
            sink.accept(channel, samples, count);
          };
      boolean more =
          table.readNext(
              (c, samples, count) -> {
                for (int i = 0; i < count; i++) {
                  grids.get(c).add(seconds(c, read[c]++), gains[c] * samples[i], counted);
                }
              });
      for (int c = 0; c < grids.size(); c++) {
        if (more) {
          grids.get(c).settle(seconds(c, read[c]), counted);
        } else {
          grids.get(c).finish(seconds(c, read[c] - 1), counted);
        }
      }
      reachedSeconds = block.startSeconds() + seconds(0, read[0]);
      absent.forEach(c -> fillWithMissing(c, sink));
      return more;
    }

    private double seconds(int channel, long sample) {
      return (double) sample / table.channels().get(channel).rateHz();
    }
  }

  @Override
  public List<Channel> channels() {
    return channels;
  }

  @Override
  public @Nullable LocalDateTime start() {
    return layout.start();
  }

  @Override
  public List<Path> files() {
    return List.of(path);
  }

  @Override
  public List<Message> warnings() {
    return warnings.list();
  }

  @Override
  public double expectedSeconds() {
    return layout.seconds();
  }

  @Override
  public void close() throws IOException {
    try (splitter) {
      if (open != null) {
        open.table.close();
      }
    }
  }
}
