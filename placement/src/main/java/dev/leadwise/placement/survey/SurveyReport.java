package dev.leadwise.placement.survey;

import dev.leadwise.placement.measures.Measure;
import dev.leadwise.recordings.files.AtomicFiles;
import dev.leadwise.recordings.recording.Text;
import dev.leadwise.recordings.text.TableWriter;
import dev.leadwise.reports.Pages;
import dev.leadwise.reports.Table;
import dev.leadwise.reports.coverage.Estimate;
import dev.leadwise.reports.results.Version;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Writes {@code survey.csv} and {@code survey.html}. */
public record SurveyReport(Findings findings, Surveyor surveyor) {
  public static final String FILE = "survey.html";

  private static final String HERE = "/dev/leadwise/placement/survey/";
  private static final List<Measure> CORRELATED =
      List.of(Measure.TRUE_BEATS, Measure.RMS_INTERVAL_MS, Measure.SDNN_MS);
  private static final int MOST_BEATS_DRAWN = 24;

  /** What the page draws of a lead. {@code waves} are QRS, P and T over the noise. */
  private record DrawnLead(
      String name,
      @Nullable Double angleDeg,
      Estimate snrDb,
      List<Double> waves,
      List<BigDecimal> beat) {}

  private record DrawnSquare(
      boolean back, int number, int row, int column, @Nullable Double snrDb, String role) {}

  public void write(Path out) throws IOException {
    List<PooledLead> ranked = findings.survey().ranked();
    AtomicFiles.make(out.resolve("survey.csv"), file -> writeTable(file, ranked));
    Pages.write(
        out.resolve(FILE),
        HERE + "survey.html",
        values(ranked),
        "canvas.js",
        "axes.js",
        HERE + "survey.js");
  }

  private static void writeTable(Path file, List<PooledLead> ranked) throws IOException {
    List<String> names =
        new ArrayList<>(
            List.of("rank", "lead", "subjects", "angle_deg", "place", "snr_db_low", "snr_db_high"));
    Stream.of(Measure.values()).forEach(measure -> names.add(measure.column()));
    names.add("subject_cv_percent");
    CORRELATED.forEach(measure -> names.add(measure.column() + "_correlation"));
    Stream.of(Measure.values()).forEach(measure -> names.add(measure.column() + "_outliers"));
    try (TableWriter table =
        TableWriter.csv(
            file,
            names.stream()
                .map(
                    name ->
                        new TableWriter.Heading(name, name.equals("lead") || name.equals("place")))
                .toList())) {
      for (PooledLead lead : ranked) {
        Estimate snr = lead.interval(Measure.SNR_DB);
        List<@Nullable Object> row =
            new ArrayList<>(
                Arrays.asList(
                    ranked.indexOf(lead) + 1.0,
                    lead.name(),
                    (double) lead.subjects(),
                    lead.angleDeg(),
                    lead.place(),
                    snr.low(),
                    snr.high()));
        Stream.of(Measure.values()).forEach(measure -> row.add(rounded(lead.mean(measure))));
        row.add(rounded(lead.variationPercent()));
        CORRELATED.forEach(measure -> row.add(rounded(lead.correlation(measure))));
        Stream.of(Measure.values()).forEach(measure -> row.add((double) lead.outliers(measure)));
        table.write(row);
      }
    }
  }

  private static @Nullable Double rounded(double value) {
    return Double.isFinite(value) ? Math.round(1e4 * value) / 1e4 : null;
  }

  private Map<String, ?> values(List<PooledLead> ranked) {
    Survey survey = findings.survey();
    boolean inMicrovolts =
        survey.recordingSurveys().stream().allMatch(RecordingSurvey::inMicrovolts);
    Map<String, Object> values = new HashMap<>();
    values.put("title", "Survey of " + Text.count(ranked.size(), "lead"));
    values.put(
        "about",
        "%s of %s. Beats are from %s."
            .formatted(
                Text.count(survey.recordingSurveys().size(), "recording"),
                Text.count(survey.subjects(), "subject"),
                Objects.requireNonNullElse(
                    surveyor.referenceLabel(), "each recording's best lead")));
    values.put("best", ranked.get(0).name());
    values.put("snr", ranked.get(0).interval(Measure.SNR_DB).text(1, " dB"));
    values.put("findings", findings.sentences());
    values.put("warnings", survey.warnings());
    values.put(
        "failures",
        survey.failures().entrySet().stream()
            .map(e -> Path.of(e.getKey()).getFileName() + " is left out. " + e.getValue())
            .toList());
    values.put("ranking", ranking(ranked).values());
    values.put(
        "averaged",
        table(ranked, Measure.AVERAGED_QRS_SNR, Measure.P_QRS_PERCENT, Measure.T_QRS_PERCENT)
            .values());
    Table detection =
        table(
            ranked,
            Measure.SENSITIVITY_PERCENT,
            Measure.PPV_PERCENT,
            Measure.DB4_SENSITIVITY_PERCENT,
            Measure.DB4_PPV_PERCENT);
    CORRELATED.forEach(
        measure ->
            addColumn(
                detection,
                "r, " + measure.title().replace(" (ms)", ""),
                ranked,
                lead -> lead.correlation(measure),
                3));
    values.put("detection", detection.values());
    values.put(
        "beats",
        table(
                ranked,
                Measure.SNR_160_SD,
                Measure.SNR_160_PEAK,
                Measure.SNR_120_SD,
                Measure.SNR_120_PEAK)
            .values());
    Table wavelet =
        table(ranked, Measure.WAVELET_SNR_DB, Measure.QRS_AMPLITUDE, Measure.BEAT_CV_PERCENT);
    addColumn(wavelet, "CV over subjects (%)", ranked, PooledLead::variationPercent, 1);
    values.put("wavelet", wavelet.values());
    values.put("unit", inMicrovolts ? "µV" : "the files' own units");
    values.put("hasAngles", survey.bestAngle(Measure.QRS_OVER_NOISE).isPresent());
    values.put("hasSquares", survey.lans().isPresent());
    values.put(
        "provenance",
        "Leadwise %s; model %s, SHA-256 %s; mains at %s Hz."
            .formatted(
                Version.NUMBER,
                surveyor.settings().model().name(),
                surveyor.settings().model().sha256(),
                surveyor.mainsHz()));
    values.put(
        "data",
        Pages.embedded(
            Map.of(
                "leads",
                ranked.stream()
                    .map(lead -> drawn(lead, ranked.indexOf(lead) < MOST_BEATS_DRAWN))
                    .toList(),
                "squares",
                survey.lans().map(SurveyReport::squares).orElse(List.of()),
                "unit",
                inMicrovolts ? " µV" : "")));
    return values;
  }

  private static Table ranking(List<PooledLead> ranked) {
    Table table =
        new Table("Lead", "Subjects", "SNR (dB)", "Ahead of the next by", "Told apart", "Usable");
    for (int r = 0; r < ranked.size(); r++) {
      PooledLead lead = ranked.get(r);
      boolean last = r == ranked.size() - 1;
      table.add(
          List.of(
              r
                  + 1
                  + ". "
                  + lead.name()
                  + (lead.angleDeg() != null
                      ? ", " + Text.number(lead.angleDeg(), 1) + "°"
                      : lead.place().isEmpty() ? "" : ", " + lead.place()),
              Integer.toString(lead.subjects()),
              lead.interval(Measure.SNR_DB).text(1, "") + outliers(lead, Measure.SNR_DB),
              last ? "" : lead.leadOver(ranked.get(r + 1)).text(1, ""),
              last || lead.subjects() < 2
                  ? ""
                  : Findings.differs(lead, ranked.get(r + 1)) ? "yes" : "no",
              lead.interval(Measure.COVERAGE_PERCENT).text(1, "%")));
    }
    return table;
  }

  private static String outliers(PooledLead lead, Measure measure) {
    return lead.outliers(measure) == 0 ? "" : " [" + lead.outliers(measure) + "]";
  }

  private static Table table(List<PooledLead> ranked, Measure... measures) {
    Table table = new Table("Lead");
    Stream.of(measures).forEach(measure -> table.head().add(measure.title()));
    ranked.forEach(
        lead ->
            table.add(
                new ArrayList<>(
                    Stream.concat(
                            Stream.of(lead.name()),
                            Stream.of(measures)
                                .map(
                                    measure ->
                                        measure.text(lead.mean(measure)) + outliers(lead, measure)))
                        .toList())));
    return table;
  }

  private static void addColumn(
      Table table,
      String title,
      List<PooledLead> ranked,
      ToDoubleFunction<PooledLead> figure,
      int decimals) {
    table.head().add(title);
    for (int r = 0; r < ranked.size(); r++) {
      double value = figure.applyAsDouble(ranked.get(r));
      table.rows().get(r).add(Double.isFinite(value) ? Text.number(value, decimals) : "-");
    }
  }

  private static DrawnLead drawn(PooledLead lead, boolean withBeat) {
    return new DrawnLead(
        lead.name(),
        lead.angleDeg(),
        lead.interval(Measure.SNR_DB),
        Findings.WAVES.stream()
            .map(wave -> Objects.requireNonNullElse(rounded(lead.mean(wave)), 0.0))
            .toList(),
        withBeat
            ? Arrays.stream(lead.typicalBeat())
                .mapToObj(x -> new BigDecimal(x, new MathContext(4)))
                .toList()
            : List.of());
  }

  private static List<DrawnSquare> squares(Lans lans) {
    return Square.all().stream()
        .map(
            square ->
                new DrawnSquare(
                    square.back(),
                    square.number(),
                    square.electrodeRow(),
                    square.column(),
                    rounded(lans.snrDb().getOrDefault(square, Double.NaN)),
                    square.equals(lans.region())
                        ? "region"
                        : lans.next().contains(square) ? "next" : ""))
        .toList();
  }
}
