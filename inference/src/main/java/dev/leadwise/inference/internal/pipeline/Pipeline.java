package dev.leadwise.inference.internal.pipeline;

import dev.leadwise.features.signal.Window;
import dev.leadwise.inference.internal.conditioning.Candidates;
import dev.leadwise.inference.internal.verdicts.BoundaryBeats;
import dev.leadwise.inference.internal.verdicts.Draft;
import dev.leadwise.inference.internal.verdicts.InputWarnings;
import dev.leadwise.inference.internal.verdicts.Verdict;
import dev.leadwise.inference.internal.windows.Layout;
import dev.leadwise.inference.internal.windows.RawSegment;
import dev.leadwise.recordings.messages.Message;
import dev.leadwise.recordings.recording.Channel;
import dev.leadwise.recordings.recording.InputException;
import dev.leadwise.recordings.recording.Recording;
import java.io.IOException;
import java.util.List;

/** The analysis of recordings that have one layout, by one model. Immutable. */
public final class Pipeline {
  private final Layout layout;
  private final Candidates candidates;
  private final Stages stages;

  public Pipeline(List<Channel> channels, Settings settings) throws InputException {
    layout = Layout.of(channels, settings.roles());
    candidates = new Candidates(layout, settings.model().extractor());
    stages = new Stages(settings, layout.inMicrovolts());
  }

  public Layout layout() {
    return layout;
  }

  public List<String> candidateLabels() {
    return candidates.labels();
  }

  /**
   * About the memory that a stream takes for itself: its window, and its filters if they are not
   * shared.
   */
  public long streamBytes() {
    return (long) (layout.samplesPerSecond() * Window.SAMPLES / Window.RATE_HZ * Double.BYTES)
        + candidates.ownFilterBytes();
  }

  /** Judges one segment. {@link BoundaryBeats} then settles the beats at its boundaries. */
  public Draft judge(RawSegment segment) {
    return stages.run(segment, candidates.of(segment));
  }

  /**
   * Gives every segment's verdict, in order, holding only a few windows at a time.
   *
   * @return warnings on what the signal showed
   */
  public List<Message> run(Recording recording, Workers workers, Workers.Receiver<Verdict> receiver)
      throws IOException {
    BoundaryBeats boundaries = new BoundaryBeats();
    InputWarnings warnings = new InputWarnings();
    workers.map(
        recording,
        layout,
        this::judge,
        draft -> {
          warnings.add(draft.verdict());
          receiver.accept(boundaries.stitch(draft));
        });
    return warnings.messages();
  }
}
