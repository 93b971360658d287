package dev.leadwise.cluster;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.leadwise.datasets.reference.Periods;
import dev.leadwise.datasets.simulation.Armband;
import dev.leadwise.datasets.simulation.BodyNoise;
import dev.leadwise.datasets.simulation.Noise;
import dev.leadwise.datasets.simulation.Rhythm;
import dev.leadwise.datasets.simulation.SeededRandom;
import dev.leadwise.datasets.simulation.SyntheticHeart;
import dev.leadwise.flags.Flags;
import dev.leadwise.inference.internal.pipeline.Settings;
import dev.leadwise.inference.internal.pipeline.Workers;
import dev.leadwise.models.Model;
import dev.leadwise.recordings.Inputs;
import dev.leadwise.recordings.Recordings;
import dev.leadwise.reports.Study;
import dev.leadwise.reports.results.OutputFolder;
import dev.leadwise.reports.results.ResultWriter;
import dev.leadwise.reports.results.Summary;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** A real master and two workers on 127.0.0.1, and the job's jar under a plain spark-submit. */
@Timeout(480)
class ClusterIT {
  private static final Path SPARK = Path.of("target/spark").toAbsolutePath();
  private static final int RECORDINGS = 12;

  @TempDir Path root;
  private final List<ProcessHandle> started = new ArrayList<>();

  @AfterEach
  void stopAll() {
    started.stream()
        .flatMap(process -> Stream.concat(process.descendants(), Stream.of(process)))
        .toList()
        .forEach(
            process -> {
              process.destroyForcibly();
              process.onExit().completeOnTimeout(process, 10, TimeUnit.SECONDS).join();
            });
  }

  private Process spark(String log, Object... arguments) throws IOException {
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "@" + Path.of("src/main/launcher/jvm.options").toAbsolutePath(),
                "-Dlog4j2.configurationFile=org/apache/spark/log4j2-defaults.properties",
                "-Dspark.master.rest.enabled=false",
                "-XX:TieredStopAtLevel=1",
                "-Xmx700m",
                "-cp",
                SPARK.resolve("jars") + "/*"));
    Stream.of(arguments).map(String::valueOf).forEach(command::add);
    ProcessBuilder builder =
        new ProcessBuilder(command)
            .directory(root.toFile())
            .redirectErrorStream(true)
            .redirectOutput(root.resolve(log).toFile());
    builder
        .environment()
        .putAll(
            Map.of(
                "SPARK_HOME",
                SPARK.toString(),
                "SPARK_SCALA_VERSION",
                "2.13",
                "SPARK_LOCAL_IP",
                "127.0.0.1",
                "SPARK_LOCAL_HOSTNAME",
                "127.0.0.1",
                "SPARK_LOCAL_DIRS",
                root.resolve("local").toString()));
    Process process = builder.start();
    started.add(process.toHandle());
    return process;
  }

  private Process submit(String log, String master, String... flags) throws IOException {
    return spark(
        log,
        Stream.concat(
                Stream.of(
                    "org.apache.spark.deploy.SparkSubmit",
                    "--master",
                    master,
                    "--executor-memory",
                    "512m",
                    Path.of("target/leadwise-spark.jar").toAbsolutePath().toString(),
                    "in",
                    "--out",
                    "out"),
                Stream.of(flags))
            .toArray());
  }

  private String log(String name) throws IOException {
    return Files.readString(root.resolve(name), ISO_8859_1);
  }

  private Matcher await(Process process, String log, String pattern) throws Exception {
    for (; ; Thread.sleep(50)) {
      Matcher found = Pattern.compile(pattern).matcher(log(log));
      if (found.find()) {
        return found;
      }
      assertThat(process.isAlive()).as(log(log)).isTrue();
    }
  }

  private List<Path> simulate() throws IOException {
    Path in = Files.createDirectories(root.resolve("in"));
    List<Path> recordings = new ArrayList<>();
    for (int n = 0; n < RECORDINGS; n++) {
      SeededRandom random = SeededRandom.numbered(1, n);
      recordings.add(
          new Armband(
                  random,
                  SyntheticHeart.create(random, Rhythm.ECTOPIC, 70, 600, Armband.RATE_HZ),
                  Noise.anyOf(List.of(BodyNoise.values())))
              .write(in, n == 0 ? "_a [b] 100%" : "r" + n));
    }
    Files.writeString(in.resolve("broken.edf"), "no recording");
    return recordings;
  }

  @Test
  void aWorkerDiesInMidJobAndTheResultsAreThoseOfAnalyze() throws Exception {
    List<Path> recordings = simulate();
    Files.write(SPARK.resolve("RELEASE"), new byte[0]);
    Process master =
        spark(
            "master.log",
            "org.apache.spark.deploy.master.Master",
            "--host",
            "127.0.0.1",
            "--port",
            0,
            "--webui-port",
            0);
    String url = await(master, "master.log", "(?s)(spark://127\\.0\\.0\\.1:\\d+).*ALIVE").group(1);
    List<Process> workers = new ArrayList<>();
    for (String name : List.of("worker1", "worker2")) {
      workers.add(
          spark(
              name + ".log",
              "org.apache.spark.deploy.worker.Worker",
              "--host",
              "127.0.0.1",
              "--webui-port",
              0,
              "--cores",
              1,
              "--memory",
              "512m",
              "--work-dir",
              root.resolve(name),
              url));
    }
    await(master, "master.log", "(?s)Registering worker.*Registering worker");

    Process job = submit("job.log", url);
    await(job, "job.log", "Finished task");
    await(job, "job.log", "Starting task[^\\n]*executor 0");
    await(job, "job.log", "Starting task[^\\n]*executor 1");
    List<ProcessHandle> executors = workers.get(0).descendants().toList();
    started.addAll(executors);
    ProcessHandle.of(workers.get(0).pid()).orElseThrow().destroyForcibly();
    executors.forEach(ProcessHandle::destroyForcibly);

    assertThat(job.waitFor()).as(log("job.log")).isEqualTo(1);
    assertThat(log("job.log"))
        .containsPattern("(?s)Lost executor.*Starting task \\d+\\.1 in stage 0")
        .contains("1 failed");
    Path out = root.resolve("out");
    assertThat(out.toFile().list())
        .hasSize(RECORDINGS + 2)
        .contains("failures.csv", "segments.parquet");
    assertThat(Study.read(List.of(out), null, share -> {}).failures())
        .containsOnlyKeys(root.resolve("in/broken.edf").toString());
    for (Path recording : recordings) {
      assertAsAnalyze(recording, out.resolve(Inputs.name(recording)));
    }

    Files.delete(root.resolve("in/broken.edf"));
    Files.copy(recordings.get(2), recordings.get(1), StandardCopyOption.REPLACE_EXISTING);
    Files.writeString(out.resolve("r1/notes.txt"), "mine");
    assertThat(submit("again.log", "local[2]").waitFor()).as(log("again.log")).isZero();
    assertThat(log("again.log")).contains("1 analyzed, " + (RECORDINGS - 1) + " unchanged");
    assertThat(out.resolve("r1/notes.txt")).hasContent("mine");
    assertThat(out.resolve("r1/beats.csv")).hasSameBinaryContentAs(out.resolve("r2/beats.csv"));
    assertParquetHolds(out);
  }

  @Test
  void namesThatLookLikeNumbersStayApartAndTheZoneReachesTheTasks() throws Exception {
    Path in = Files.createDirectories(root.resolve("in"));
    for (String name : List.of("007", "7")) {
      Files.writeString(
          in.resolve(name + ".csv"), "Sample rate: 250 Hz\nECG\n" + "1\n5\n2\n".repeat(1000));
    }
    Files.writeString(root.resolve("periods.csv"), "record,period,start,end\n07,bed,0,60\n");
    assertThat(
            submit(
                    "job.log",
                    "local[1]",
                    "--time-zone",
                    "Europe/Berlin",
                    "--periods",
                    "periods.csv")
                .waitFor())
        .as(log("job.log"))
        .isZero();
    assertThat(log("job.log")).contains("match no recording: \"07\"");
    assertThat(Summary.read(root.resolve("out/007")).settings().timeZone())
        .isEqualTo("Europe/Berlin");

    Path reader =
        Files.writeString(
            root.resolve("Names.java"),
            """
        class Names {
          public static void main(String[] args) {
            var spark = org.apache.spark.sql.SparkSession.builder().master("local[1]").config("spark.ui.enabled", false).getOrCreate();
            System.out.println(spark.read().parquet("out/segments.parquet").select("recording").distinct().sort("recording").collectAsList());
            spark.stop();
          }
        }
        """);
    assertThat(spark("read.log", reader).waitFor()).as(log("read.log")).isZero();
    assertThat(log("read.log")).contains("[[007], [7]]");
  }

  @Test
  void aThrottledReadLosesNothingAndADeniedFileIsOneFailure() throws Exception {
    Path in = Files.createDirectories(root.resolve("in"));
    Path out = root.resolve("out");
    for (String name : List.of("kept", "earlier", "locked", "denied")) {
      Path input =
          Files.writeString(
              in.resolve(name + ".csv"), "Sample rate: 250 Hz\nECG\n" + "1\n5\n2\n".repeat(1000));
      if (!name.equals("denied")) {
        analyze(input, Files.createDirectories(out.resolve(name)));
      }
    }
    Files.delete(in.resolve("earlier.csv"));
    Files.writeString(in.resolve("denied-header.hea"), "denied-header 0");
    String classPath =
        String.join(
            File.pathSeparator,
            SPARK.resolve("jars") + "/*",
            Path.of("target/leadwise-spark.jar").toAbsolutePath().toString(),
            Path.of("target/test-classes").toAbsolutePath().toString());
    Process job =
        spark(
            "job.log",
            "-cp",
            classPath,
            ClusterCommand.class.getName(),
            "in",
            "--out",
            "out",
            "--master",
            "local[1]",
            "--conf",
            "spark.hadoop.fs.file.impl=" + UnreliableFileSystem.class.getName(),
            "--conf",
            "spark.hadoop.fs.file.impl.disable.cache=true",
            "--conf",
            "spark.driver.memory=1g");
    assertThat(job.waitFor()).as(log("job.log")).isEqualTo(1);
    assertThat(log("job.log"))
        .contains("0 analyzed, 1 unchanged, 3 failed", "spark.driver.memory comes too late");
    assertThat(OutputFolder.failuresIn(out))
        .containsOnlyKeys(
            Stream.of("denied.csv", "denied-header.hea", "locked.csv")
                .map(name -> in.resolve(name).toString())
                .toList());
    assertThat(out.toFile().list())
        .containsExactlyInAnyOrder("kept", "earlier", "locked", "failures.csv", "segments.parquet");
    assertThat(
            out.resolve("segments.parquet")
                .toFile()
                .list((folder, name) -> name.startsWith("recording=")))
        .containsExactlyInAnyOrder("recording=kept", "recording=earlier");
  }

  /** As the launcher of a clone starts it. */
  @Test
  void theManualsCommandRunsOnThisMachine() throws Exception {
    Files.writeString(
        Files.createDirectories(root.resolve("study")).resolve("a.csv"),
        "Sample rate: 250 Hz\nECG\n" + "1\n5\n2\n".repeat(1000));
    Matcher command =
        Pattern.compile("```sh\n\\./leadwise cluster (.*)")
            .matcher(Files.readString(Path.of("../docs/cluster.md")));
    assertThat(command.find()).isTrue();
    String classPath =
        SPARK.resolve("jars")
            + "/*"
            + File.pathSeparator
            + Path.of("target/leadwise-spark.jar").toAbsolutePath();

    Process job =
        spark(
            "job.log",
            Stream.concat(
                    Stream.of(
                        "-cp",
                        classPath,
                        "org.apache.spark.deploy.SparkSubmit",
                        Path.of("target/leadwise-spark.jar").toAbsolutePath().toString()),
                    Stream.of(command.group(1).split(" ", -1)))
                .toArray());

    assertThat(job.waitFor()).as(log("job.log")).isZero();
    assertThat(root.resolve("results").toFile().list()).contains("a", "segments.parquet");
  }

  private static void analyze(Path input, Path folder) throws IOException {
    try (Workers workers = new Workers(2)) {
      Recordings.read(
          input,
          recording ->
              new ResultWriter(
                      new Settings(Model.shipped("default")),
                      Periods.NONE,
                      null,
                      workers,
                      Flags.SPELLING)
                  .write(input, recording, folder, verdict -> {}));
    }
  }

  private void assertAsAnalyze(Path input, Path found) throws IOException {
    Path expected = Files.createDirectories(root.resolve("expected").resolve(found.getFileName()));
    analyze(input, expected);
    assertThat(found.toFile().list()).containsExactlyInAnyOrderElementsOf(ResultWriter.FILES);
    for (String name : ResultWriter.FILES) {
      assertThat(found.resolve(name)).hasSameBinaryContentAs(expected.resolve(name));
    }
  }

  private static void assertParquetHolds(Path out) throws Exception {
    try (Connection duck = DriverManager.getConnection("jdbc:duckdb:");
        Statement sql = duck.createStatement();
        ResultSet sums =
            sql.executeQuery(
                "SELECT count(*), count(DISTINCT (recording, start_s)), count(*) FILTER (usable) FROM read_parquet('%s/segments.parquet/*/*.parquet', hive_partitioning = true)"
                    .formatted(out))) {
      sums.next();
      assertThat(List.of(sums.getLong(1), sums.getLong(2), sums.getLong(3)))
          .containsExactly(
              60L * RECORDINGS,
              60L * RECORDINGS,
              Study.read(List.of(out), null, share -> {}).coverage().usable());
    }
  }
}
