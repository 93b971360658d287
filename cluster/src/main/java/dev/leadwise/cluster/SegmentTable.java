package dev.leadwise.cluster;

import static java.nio.charset.StandardCharsets.UTF_8;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import dev.leadwise.recordings.recording.Cells;
import java.io.IOException;
import java.io.InputStreamReader;
import java.util.Iterator;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.util.SerializableConfiguration;
import org.apache.spark.util.TaskCompletionListener;
import org.jspecify.annotations.Nullable;

/** The segments of every result folder, as Parquet that is partitioned by recording. */
final class SegmentTable {
  static final String FOLDER = "segments.parquet";
  static final String SOURCE = "segments.csv";

  private static final int FOLDERS_IN_A_TASK = 16;

  /**
   * Readers infer a partition column's type from all its values, and would take 007 and 7 for one
   * number. Where no name is plainly text, this empty partition keeps the column text.
   */
  private static final String NO_RECORDING = "recording=none";

  private static final Pattern PLAINLY_TEXT =
      Pattern.compile("(?is)recording=(?!(nan|inf|infinity|null|true|false|epoch)$)[a-z].*");

  private static final StructType SCHEMA =
      StructType.fromDDL(
          "start_s DOUBLE, end_s DOUBLE, usable BOOLEAN, reason STRING, channel STRING, p_clean DOUBLE, heart_rate_bpm DOUBLE, acc_power_g2 DOUBLE, start_time STRING, snr_db DOUBLE, grade STRING, cause STRING, selected_by STRING, recording STRING");

  private SegmentTable() {}

  /** Looks at every folder in {@code out}, on the executors. */
  static List<FolderCheck> check(
      SparkSession spark, Broadcast<SerializableConfiguration> configuration, HadoopPath out)
      throws IOException {
    List<String> folders =
        out.list(true).stream()
            .filter(name -> !name.startsWith(".") && !name.equals(FOLDER))
            .map(name -> out.child(name).address())
            .toList();
    return spread(spark, folders)
        .map(folder -> FolderCheck.of(folder, configuration.value().value()))
        .collect();
  }

  private static JavaRDD<String> spread(SparkSession spark, List<String> folders) {
    return JavaSparkContext.fromSparkContext(spark.sparkContext())
        .parallelize(folders, 1 + folders.size() / FOLDERS_IN_A_TASK);
  }

  /** It is made anew among the drafts, and then takes the earlier one's place. */
  static void write(
      SparkSession spark,
      Broadcast<SerializableConfiguration> configuration,
      List<FolderCheck> checks,
      HadoopPath out,
      HadoopPath drafts)
      throws IOException {
    List<String> folders =
        checks.stream()
            .filter(check -> check.state() == FolderCheck.State.RESULT)
            .map(FolderCheck::address)
            .toList();
    JavaRDD<Row> rows =
        spread(spark, folders).flatMap(folder -> rows(folder, configuration.value().value()));
    HadoopPath draft = drafts.child(FOLDER);
    spark.createDataFrame(rows, SCHEMA).write().partitionBy("recording").parquet(draft.address());
    if (draft.list(true).stream().noneMatch(name -> PLAINLY_TEXT.matcher(name).matches())) {
      spark
          .createDataFrame(List.<Row>of(), SCHEMA)
          .drop("recording")
          .write()
          .parquet(draft.child(NO_RECORDING).address());
    }
    draft.replace(out.child(FOLDER), drafts.child("earlier"));
  }

  private static Iterator<Row> rows(String address, Configuration configuration)
      throws IOException {
    HadoopPath folder = HadoopPath.of(address, configuration);
    HadoopPath table = folder.child(SOURCE);
    CsvReader<NamedCsvRecord> csv =
        CsvReader.builder().ofNamedCsvRecord(new InputStreamReader(table.open(), UTF_8));
    Stream<NamedCsvRecord> records = csv.stream();
    TaskContext.get().addTaskCompletionListener((TaskCompletionListener) task -> records.close());
    return records
        .map(
            record ->
                RowFactory.create(
                    Stream.of(SCHEMA.fields())
                        .map(
                            field ->
                                field.name().equals("recording")
                                    ? folder.name()
                                    : value(field, cell(record, field.name())))
                        .toArray()))
        .iterator();
  }

  /** Earlier versions lack the last columns. In version 1, a usable segment has the grade beats. */
  private static String cell(NamedCsvRecord record, String column) {
    return record
        .findField(column)
        .orElseGet(
            () ->
                !column.equals("grade")
                    ? ""
                    : Boolean.parseBoolean(record.getField("usable")) ? "beats" : "none");
  }

  private static @Nullable Object value(StructField field, String cell) {
    if (cell.isEmpty()) {
      return null;
    }
    return field.dataType().equals(DataTypes.DoubleType)
        ? Double.valueOf(cell)
        : field.dataType().equals(DataTypes.BooleanType)
            ? Boolean.valueOf(cell)
            : Cells.unescape(cell);
  }
}
