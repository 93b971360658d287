package dev.leadwise.app.cli;

import dev.leadwise.flags.Flags;
import dev.leadwise.flags.RateOption;
import dev.leadwise.flags.TimeZoneOption;
import dev.leadwise.flags.Usage;
import dev.leadwise.models.Json;
import dev.leadwise.placement.calibration.CalibrationReport;
import dev.leadwise.recordings.messages.Setting;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "calibrate",
    footer = "%nExample: leadwise calibrate device.csv --reference recorder.edf",
    description =
        "Find a device's gain, offset and lag against a reference recorder, or its noise floor.",
    sortOptions = false)
public final class CalibrateCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Parameters(paramLabel = "FILE", description = "The device's recording.")
  private Path file;

  @Option(
      names = "--reference",
      paramLabel = "FILE",
      description =
          "Another recorder's, of the same signal. Without it, FILE must have shorted inputs.")
  private @Nullable Path reference;

  @Option(names = "--json", description = "Print one JSON object.")
  private boolean json;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "Also write calibration.html there, with the overlay.")
  private @Nullable Path out;

  @Option(
      names = "--ecg",
      paramLabel = "LABEL",
      description = "The device's channel. Default: its first ECG.")
  private @Nullable String label;

  @Option(names = "--reference-ecg", paramLabel = "LABEL", description = "The reference's channel.")
  private @Nullable String referenceLabel;

  @Option(
      names = "--rate",
      paramLabel = "HZ",
      description = "The device's rate, if it is a table with no time column.")
  private @Nullable Double rateHz;

  @Option(
      names = "--reference-rate",
      paramLabel = "HZ",
      description = "The reference's rate, likewise.")
  private @Nullable Double referenceRateHz;

  @Mixin private TimeZoneOption timeZone;
  @Mixin private MainsOption mains;

  @Override
  public Integer call() throws IOException {

    Usage.require(
        spec,
        !Files.isDirectory(file) && (reference == null || !Files.isDirectory(reference)),
        "calibrate takes files, not folders.");
    CalibrationReport.Source device =
        new CalibrationReport.Source(
            file, RateOption.options(spec, Setting.RATE, rateHz).withZone(timeZone.zone()), label);
    CalibrationReport report =
        reference == null
            ? CalibrationReport.shorted(device, Flags.SPELLING)
            : CalibrationReport.against(
                device,
                new CalibrationReport.Source(
                    reference,
                    RateOption.options(spec, Setting.REFERENCE_RATE, referenceRateHz)
                        .withZone(timeZone.zone()),
                    referenceLabel),
                mains.hz(),
                Flags.SPELLING);
    PrintWriter data = spec.commandLine().getOut();
    if (json) {
      data.print(Json.write(report.figures()));
    } else {
      report
          .table()
          .rows()
          .forEach(row -> data.println("%-22s %s".formatted(row.get(0), row.get(1))));
    }
    Terminal terminal = new Terminal(spec.commandLine().getErr());
    report.warnings().forEach(warning -> terminal.say("warning: " + warning));
    if (out != null) {
      report.write(out);
    }
    terminal.say(
        out == null
            ? "Add --out DIR for a page with the plot."
            : "Wrote " + out.resolve(CalibrationReport.FILE));
    return 0;
  }
}
