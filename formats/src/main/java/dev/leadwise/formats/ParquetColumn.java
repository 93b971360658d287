package dev.leadwise.formats;

import dev.leadwise.recordings.text.Numbers;
import dev.leadwise.recordings.text.RowSource;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.function.Function;
import java.util.function.ToLongFunction;
import org.apache.parquet.column.ColumnReader;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.DateLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.DecimalLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.Float16LogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.IntLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.StringLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.TimeLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.TimestampLogicalTypeAnnotation;
import org.apache.parquet.schema.PrimitiveType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.apache.parquet.schema.Type;
import org.jspecify.annotations.Nullable;

/**
 * A column of a Parquet file that is flat or a list, and how its logical type turns a stored value
 * into a table's cell.
 */
record ParquetColumn(Type type, String heading, Function<ColumnReader, String> cell) {
  private static final long JULIAN_DAY_OF_1970 = 2_440_588;
  private static final long DAY_NANOS = 86_400_000_000_000L;
  private static final DateTimeFormatter TIME_OF_DAY =
      DateTimeFormatter.ofPattern("HH:mm:ss.SSSSSSSSS", Locale.ROOT);

  /** Null for one that is nested otherwise, or that holds neither numbers, times nor text. */
  static @Nullable ParquetColumn of(Type type) {
    Type value = type;
    int lists = type.isRepetition(Type.Repetition.REPEATED) ? 1 : 0;
    while (!value.isPrimitive() && value.asGroupType().getFieldCount() == 1) {
      value = value.asGroupType().getType(0);
      lists += value.isRepetition(Type.Repetition.REPEATED) ? 1 : 0;
    }
    boolean readable = value.isPrimitive() && (lists == 1 || (lists == 0 && type.isPrimitive()));
    return readable ? of(type, value.asPrimitiveType()) : null;
  }

  private static @Nullable ParquetColumn of(Type type, PrimitiveType value) {
    if (value.getLogicalTypeAnnotation() instanceof TimestampLogicalTypeAnnotation time) {
      // A timestamp is stored as a count, whose unit goes into the heading.
      return new ParquetColumn(
          type,
          (time.isAdjustedToUTC() ? "time" : RowSource.WALL_CLOCK) + " (" + time.getUnit() + ")",
          in -> Long.toString(in.getLong()));
    }
    Function<ColumnReader, String> cell =
        cell(value.getPrimitiveTypeName(), value.getLogicalTypeAnnotation());
    boolean int96 = value.getPrimitiveTypeName() == PrimitiveTypeName.INT96;
    return cell == null
        ? null
        : new ParquetColumn(type, int96 ? "time (ns)" : type.getName(), cell);
  }

  private static @Nullable Function<ColumnReader, String> cell(
      PrimitiveTypeName stored, @Nullable LogicalTypeAnnotation meaning) {
    boolean narrow = stored == PrimitiveTypeName.INT32;
    boolean integer = narrow || stored == PrimitiveTypeName.INT64;
    ToLongFunction<ColumnReader> whole = in -> narrow ? in.getInteger() : in.getLong();
    if (meaning instanceof DecimalLogicalTypeAnnotation decimal) {
      return in ->
          (integer
                  ? BigInteger.valueOf(whole.applyAsLong(in))
                  : new BigInteger(in.getBinary().getBytes()))
              + "e"
              + -decimal.getScale();
    } else if (meaning instanceof IntLogicalTypeAnnotation count && !count.isSigned()) {
      return in ->
          narrow ? Integer.toUnsignedString(in.getInteger()) : Long.toUnsignedString(in.getLong());
    } else if (meaning instanceof DateLogicalTypeAnnotation) {
      return in -> LocalDate.ofEpochDay(in.getInteger()).toString();
    } else if (meaning instanceof TimeLogicalTypeAnnotation time) {
      long nanos =
          switch (time.getUnit()) {
            case MILLIS -> 1_000_000;
            case MICROS -> 1000;
            case NANOS -> 1;
          };
      return in ->
          LocalTime.ofNanoOfDay(whole.applyAsLong(in) * nanos % DAY_NANOS).format(TIME_OF_DAY);
    } else if (meaning instanceof Float16LogicalTypeAnnotation) {
      return in -> Double.toString(Numbers.ofHalf(littleEndian(in.getBinary()).getShort()));
    }
    return switch (stored) {
      case INT32, INT64 -> in -> Long.toString(whole.applyAsLong(in));
      case FLOAT -> in -> Float.toString(in.getFloat());
      case DOUBLE -> in -> Double.toString(in.getDouble());
      case BOOLEAN -> in -> Boolean.toString(in.getBoolean());
      case INT96 -> in -> Long.toString(epochNanos(littleEndian(in.getBinary())));
      default ->
          meaning instanceof StringLogicalTypeAnnotation
              ? in -> in.getBinary().toStringUsingUTF8()
              : null;
    };
  }

  /** Spark's timestamp: the nanoseconds of the day, and then the Julian day. */
  private static long epochNanos(ByteBuffer int96) {
    return int96.getLong(0) + (int96.getInt(Long.BYTES) - JULIAN_DAY_OF_1970) * DAY_NANOS;
  }

  private static ByteBuffer littleEndian(Binary value) {
    return ByteBuffer.wrap(value.getBytes()).order(ByteOrder.LITTLE_ENDIAN);
  }
}
