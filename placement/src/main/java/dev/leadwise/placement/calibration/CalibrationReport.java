package dev.leadwise.placement.calibration;

import static java.util.Objects.requireNonNull;

import dev.leadwise.features.signal.Samples;
import dev.leadwise.inference.Analyzer;
import dev.leadwise.inference.Segment;
import dev.leadwise.inference.Signal;
import dev.leadwise.inference.internal.windows.Layout;
import dev.leadwise.placement.Excerpt;
import dev.leadwise.placement.Waveform;
import dev.leadwise.recordings.Inputs;
import dev.leadwise.recordings.ReadOptions;
import dev.leadwise.recordings.messages.Setting;
import dev.leadwise.recordings.messages.SettingSpelling;
import dev.leadwise.recordings.recording.InputException;
import dev.leadwise.recordings.roles.RoleChoice;
import dev.leadwise.reports.Pages;
import dev.leadwise.reports.Table;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The figures of {@code calibrate}, and their page.
 *
 * @param figures by their names in JSON
 * @param traces by title, all on one grid
 */
public record CalibrationReport(
    String title,
    Map<String, Object> figures,
    Map<String, Waveform> traces,
    List<String> warnings) {
  public static final String FILE = "calibration.html";

  private static final String HERE = "/dev/leadwise/placement/calibration/";
  private static final double READ_SECONDS = 1800;
  private static final double DRAWN_SECONDS = 4;

  /** A recording, and the channel of it that is meant. */
  public record Source(Path path, ReadOptions reading, @Nullable String label) {}

  private record Loaded(Waveform waveform, boolean inMicrovolts) {
    static Loaded of(Source source, Consumer<String> warn, SettingSpelling spelling)
        throws IOException {
      Excerpt excerpt =
          Excerpt.read(Inputs.expand(source.path).get(0), source.reading, READ_SECONDS);
      Layout layout =
          Layout.of(
              excerpt.recording().channels(),
              new RoleChoice(
                  source.label == null ? null : List.of(source.label), List.of(), List.of(), null));
      excerpt
          .warnings()
          .forEach(
              warning -> warn.accept(source.path.getFileName() + ": " + warning.text(spelling)));
      if (layout.ecg().size() > 1) {
        warn.accept(
            "Of the leads of %s, %s is used."
                .formatted(source.path.getFileName(), layout.ecg().get(0).label()));
      }
      return new Loaded(excerpt.waveform(layout.ecg().get(0)), layout.inMicrovolts());
    }
  }

  public static CalibrationReport against(
      Source device, Source reference, int mainsHz, SettingSpelling spelling) throws IOException {
    List<String> warnings = new ArrayList<>();
    Loaded own = Loaded.of(device, warnings::add, spelling);
    Loaded other = Loaded.of(reference, warnings::add, spelling);
    Calibration fit = Calibration.of(own.waveform, other.waveform, mainsHz);
    if (fit.gain() < 0) {
      warnings.add("The gain is negative: one recorder's inputs are swapped.");
    }
    if (!own.inMicrovolts) {
      warnings.add("The device's unit is unknown, so the gain is for each of its own steps.");
    }
    Calibration.Likeness plain = fit.likeness();
    Calibration.Likeness filtered = fit.filteredLikeness();
    Map<String, Object> figures =
        figures(
            List.of(
                "gain",
                "offset",
                "lag_s",
                "correlation",
                "rmse",
                "mae",
                "filtered_correlation",
                "filtered_rmse",
                "filtered_mae",
                "compared_s"),
            other.inMicrovolts,
            fit.gain(),
            fit.offset(),
            fit.lagS(),
            plain.correlation(),
            plain.rmse(),
            plain.mae(),
            filtered.correlation(),
            filtered.rmse(),
            filtered.mae(),
            fit.reference().seconds());
    return new CalibrationReport(
        device.path.getFileName() + " against " + reference.path.getFileName(),
        figures,
        new TreeMap<>(Map.of("Device, calibrated", fit.device(), "Reference", fit.reference())),
        warnings);
  }

  /** The offset and the noise of a recording with shorted inputs. */
  public static CalibrationReport shorted(Source device, SettingSpelling spelling)
      throws IOException {
    List<String> warnings = new ArrayList<>();
    Loaded own = Loaded.of(device, warnings::add, spelling);
    double[] x = Arrays.stream(own.waveform.samples()).filter(Double::isFinite).toArray();
    if (x.length < own.waveform.rateHz()) {
      throw new InputException("The recording is shorter than a second.");
    }
    if (Analyzer.standard()
        .analyze(
            List.of(new Signal("ECG", own.waveform.rateHz(), "")),
            Arrays.copyOf(x, Math.min(x.length, own.waveform.index(60))))
        .segments()
        .stream()
        .anyMatch(Segment::usable)) {
      throw new InputException(
          "This recording holds an ECG, so its inputs were not shorted. To compare it with another recorder's, give %s.",
          Setting.REFERENCE);
    }
    Map<String, Object> figures =
        figures(
            List.of("offset", "noise_rms", "noise_peak_to_peak", "compared_s"),
            own.inMicrovolts,
            Samples.mean(x),
            Math.sqrt(Samples.variance(x)),
            Samples.max(x, 0, x.length) - Samples.min(x, 0, x.length),
            x.length / own.waveform.rateHz());
    return new CalibrationReport(
        device.path.getFileName() + ", with shorted inputs",
        figures,
        Map.of("Device", own.waveform.with(x)),
        warnings);
  }

  private static Map<String, Object> figures(
      List<String> names, boolean inMicrovolts, double... values) {
    Map<String, Object> figures = new LinkedHashMap<>();
    names.forEach(
        name ->
            figures.put(
                name,
                new BigDecimal(values[figures.size()], new MathContext(6)).stripTrailingZeros()));
    figures.put("unit", inMicrovolts ? "uV" : "");
    return figures;
  }

  /** Each figure as a name and its text. */
  public Table table() {
    Table table = new Table("Figure", "Value");
    figures.forEach(
        (name, value) ->
            table.add(
                List.of(
                    name,
                    value instanceof BigDecimal number
                        ? number.toPlainString()
                        : value.toString().isEmpty() ? "unknown" : value.toString())));
    return table;
  }

  public void write(Path out) throws IOException {
    List<?> drawn =
        traces.entrySet().stream()
            .map(
                e ->
                    Map.of(
                        "title",
                        e.getKey(),
                        "rate_hz",
                        e.getValue().rateHz(),
                        "samples",
                        Arrays.stream(e.getValue().samples())
                            .limit(e.getValue().index(DRAWN_SECONDS))
                            .toArray()))
            .toList();
    Pages.write(
        out.resolve(FILE),
        HERE + "calibration.html",
        Map.of(
            "title",
            title,
            "warnings",
            warnings,
            "figures",
            table().values(),
            "compared",
            traces.size() > 1,
            "data",
            Pages.embedded(Map.of("traces", drawn, "unit", requireNonNull(figures.get("unit"))))),
        "canvas.js",
        "axes.js",
        HERE + "calibration.js");
  }
}
