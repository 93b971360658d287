package dev.leadwise.app.viewer;

import dev.leadwise.recordings.recording.Text;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.DoubleConsumer;

/**
 * The folder of results that the viewer serves. It is read again after an analysis has changed it.
 */
final class StudyFolder {
  private final List<Path> inputs;
  private volatile ViewedStudy study;

  StudyFolder(Path folder, List<Path> inputs, DoubleConsumer progress) throws IOException {
    this.inputs = inputs;
    study = new ViewedStudy(folder, inputs, progress);
  }

  /** The study as it was last read. */
  ViewedStudy known() {
    return study;
  }

  synchronized ViewedStudy current() throws IOException {
    if (!study.isCurrent()) {
      study = new ViewedStudy(study.folder(), inputs, share -> {});
    }
    return study;
  }

  /**
   * A recording's current state. The whole study is read again only if that recording's folder has
   * changed.
   *
   * @param analysis the one that the asking page shows; empty for any
   */
  ViewedStudy.Member member(String id, String analysis) throws IOException {
    ViewedStudy.Member member = study.member(id);
    if (member == null || !member.isCurrent()) {
      member = current().member(id);
    }
    if (member == null) {
      throw new RequestRefused(404, "This study has no recording \"" + Text.excerpt(id) + "\".");
    }
    if (!analysis.isEmpty() && !analysis.equals(member.analysis())) {
      throw RequestRefused.outdated(id);
    }
    return member;
  }
}
