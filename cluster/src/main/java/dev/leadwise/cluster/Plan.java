package dev.leadwise.cluster;

import dev.leadwise.datasets.reference.Periods;
import dev.leadwise.flags.Flags;
import dev.leadwise.inference.internal.pipeline.Settings;
import dev.leadwise.inference.internal.pipeline.Workers;
import dev.leadwise.models.ModelFile;
import dev.leadwise.models.Thresholds;
import dev.leadwise.recordings.ReadOptions;
import dev.leadwise.recordings.roles.RoleChoice;
import dev.leadwise.reports.results.ResultWriter;
import java.io.IOException;
import java.io.Serializable;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The settings in a form that Spark can send, with the model's and the periods' files themselves.
 */
record Plan(
    String modelName,
    byte[] model,
    double[] thresholds,
    @Nullable List<String> ecg,
    @Nullable List<String> emg,
    @Nullable List<String> acc,
    @Nullable String accUnit,
    List<String> output,
    double rateHz,
    @Nullable ZoneId zone,
    byte @Nullable [] periods)
    implements Serializable {
  static Plan of(String modelName, Settings settings, @Nullable Path periods) throws IOException {
    Thresholds own = settings.thresholds();
    RoleChoice roles = settings.roles();
    return new Plan(
        settings.model().name(),
        ModelFile.bytes(modelName),
        new double[] {own.clean(), own.motionG2(), own.cleanInMotion()},
        roles.ecg(),
        roles.emg(),
        roles.acc(),
        roles.accUnit(),
        List.of(
            settings.output().purpose().text(),
            settings.output().select(),
            settings.output().band(),
            settings.output().beats()),
        settings.reading().rateHz(),
        settings.reading().zone(),
        periods == null ? null : Files.readAllBytes(periods));
  }

  ResultWriter writer(Path scratch, Workers workers) throws IOException {
    Settings settings =
        new Settings(
            ModelFile.parse(model, "The model").named(modelName),
            new Thresholds(thresholds[0], thresholds[1], thresholds[2]),
            new RoleChoice(ecg, emg, acc, accUnit),
            new ReadOptions(rateHz, null, zone));
    return new ResultWriter(
        settings.with(
            settings
                .output()
                .with(output.get(0), output.get(1), output.get(2))
                .withBeats(output.get(3))),
        periodsIn(scratch),
        null,
        workers,
        Flags.SPELLING);
  }

  Periods periodsIn(Path scratch) throws IOException {
    return periods == null
        ? Periods.NONE
        : Periods.read(Files.write(scratch.resolve("periods.csv"), periods));
  }
}
