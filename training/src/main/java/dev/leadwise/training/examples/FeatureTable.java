package dev.leadwise.training.examples;

import static java.util.Objects.requireNonNull;

import dev.leadwise.datasets.reference.ReferenceSet;
import dev.leadwise.features.causes.Cause;
import dev.leadwise.features.quality.Feature;
import dev.leadwise.features.signal.Window;
import dev.leadwise.inference.internal.candidates.ChannelVerdict;
import dev.leadwise.inference.internal.pipeline.Settings;
import dev.leadwise.inference.internal.pipeline.Workers;
import dev.leadwise.inference.internal.verdicts.Verdict;
import dev.leadwise.models.FeatureExtractor;
import dev.leadwise.recordings.text.TableWriter;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.DoubleConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One tidy row for each whole segment and candidate, with every feature that the model's detector
 * allows.
 */
public final class FeatureTable {
  private final Labeller labeller;

  public FeatureTable(Settings settings, LabelRule rule, Workers workers) {
    FeatureExtractor own = settings.model().extractor();
    List<Feature> features = own.possibleFeatures();
    labeller = new Labeller(settings, own.with(own.synthesized(), features), rule, workers);
  }

  public List<TableWriter.Heading> headings() {
    Set<String> texts =
        Set.of("record", "subject", "channel", "check", "label", "label_source", "grade", "cause");
    return Stream.of(
            Stream.of(
                "record",
                "subject",
                "channel",
                "start_s",
                "end_s",
                "check",
                "label",
                "label_source",
                "p_clean",
                "acc_power_g2"),
            labeller.extractor().features().stream().map(Feature::name),
            Stream.of("snr_db", "grade", "cause"))
        .flatMap(names -> names)
        .map(name -> new TableWriter.Heading(name, texts.contains(name)))
        .toList();
  }

  /** {@code onRow} is told each row's start in seconds. */
  public void write(ReferenceSet.Member member, TableWriter out, DoubleConsumer onRow)
      throws IOException {
    labeller.read(
        member,
        true,
        row -> {
          double start = (double) row.segment() * Window.SEGMENT_SECONDS;
          Boolean clean = row.clean();
          List<@Nullable Object> cells =
              new ArrayList<>(
                  Arrays.asList(
                      member.name(),
                      member.subject(),
                      row.channel(),
                      start,
                      start + Window.SEGMENT_SECONDS,
                      row.rejected() == null ? null : row.rejected().text(),
                      clean == null ? null : clean ? "clean" : "artifact",
                      clean == null ? null : row.source(),
                      row.pClean(),
                      Double.isNaN(row.accPowerG2()) ? null : (Double) row.accPowerG2()));
          double[] features = row.features();
          for (int f = 0; f < labeller.extractor().features().size(); f++) {
            cells.add(features == null ? null : (Double) features[f]);
          }
          Verdict verdict = requireNonNull(row.verdict());
          ChannelVerdict own =
              verdict.channels().stream()
                  .filter(c -> c.label().equals(row.channel()))
                  .findFirst()
                  .orElseThrow();
          cells.add(Double.isNaN(own.snrDb()) ? null : (Double) own.snrDb());
          cells.add(own.grade().text());
          cells.add(verdict.cause() == null ? null : Cause.text(verdict.cause()));
          out.write(cells);
          onRow.accept(start);
        });
  }
}
