package io.hpca.core.data.internal.read.parquet;

import com.google.common.base.Preconditions;
import io.hpca.core.data.internal.read.Row;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import org.apache.parquet.format.ConvertedType;
import org.apache.parquet.format.LogicalType;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.TimestampType;
import org.apache.parquet.format.Type;

/** Turns the stored values of a column into cells, by the column's physical and logical type. */
final class ColumnType {
  private static final long NANOS_A_SECOND = 1_000_000_000;
  private static final int JULIAN_DAY_OF_1970 = 2_440_588;
  private static final int INT96_BYTES = 12;

  /** Whole numbers below this are written out, since they may be dates or identifiers. */
  private static final double LARGEST_WHOLE = 1e15;

  private final Type physical;
  private final int fixedLength;
  private final boolean isDate;
  private final boolean isDecimal;
  private final int scale;

  /** The parts of a second that a timestamp counts, or 0 for any other type. */
  private final long ticksASecond;

  private final ZoneId zone;

  /** {@code zone} is where the file's instants were midnight, or the close. */
  ColumnType(SchemaElement element, ZoneId zone) {
    LogicalType logical = element.isSetLogicalType() ? element.getLogicalType() : new LogicalType();
    ConvertedType converted = element.getConverted_type();
    physical = element.getType();
    fixedLength = element.getType_length();
    isDate = logical.isSetDATE() || converted == ConvertedType.DATE;
    isDecimal = logical.isSetDECIMAL() || converted == ConvertedType.DECIMAL;
    scale = logical.isSetDECIMAL() ? logical.getDECIMAL().getScale() : element.getScale();
    if (logical.isSetTIMESTAMP()) {
      TimestampType stamp = logical.getTIMESTAMP();
      ticksASecond =
          stamp.getUnit().isSetMILLIS()
              ? 1000
              : stamp.getUnit().isSetMICROS() ? 1_000_000 : NANOS_A_SECOND;
      this.zone = stamp.isIsAdjustedToUTC() ? zone : ZoneOffset.UTC;
    } else {
      ticksASecond =
          converted == ConvertedType.TIMESTAMP_MILLIS
              ? 1000
              : converted == ConvertedType.TIMESTAMP_MICROS ? 1_000_000 : 0;
      this.zone = zone;
    }
  }

  /** Whether the column holds numbers, dates or text, and no times of day or opaque bytes. */
  static boolean isReadable(SchemaElement element) {
    LogicalType logical = element.isSetLogicalType() ? element.getLogicalType() : new LogicalType();
    boolean isDecimal =
        logical.isSetDECIMAL() || element.getConverted_type() == ConvertedType.DECIMAL;
    return !logical.isSetTIME() && (element.getType() != Type.FIXED_LEN_BYTE_ARRAY || isDecimal);
  }

  Type physical() {
    return physical;
  }

  /** Whether a value is a string of bytes, and not the bits of a long. */
  boolean isBytes() {
    return physical == Type.BYTE_ARRAY
        || physical == Type.FIXED_LEN_BYTE_ARRAY
        || physical == Type.INT96;
  }

  /** The bytes of a value, for a type of fixed size. */
  int size() {
    return switch (physical) {
      case INT32, FLOAT -> Integer.BYTES;
      case INT64, DOUBLE -> Long.BYTES;
      case INT96 -> INT96_BYTES;
      default -> fixedLength;
    };
  }

  void add(long bits, Row row) {
    switch (physical) {
      case BOOLEAN -> row.add(String.valueOf(bits != 0), false);
      case DOUBLE -> addReal(Double.longBitsToDouble(bits), row);
      // The shortest decimal is the price that was saved: 189.53, and not 189.529998779.
      case FLOAT ->
          addReal(Double.parseDouble(Float.toString(Float.intBitsToFloat((int) bits))), row);
      case INT32 -> addInteger((int) bits, row);
      default -> addInteger(bits, row);
    }
  }

  void add(byte[] bytes, Row row) {
    if (physical == Type.INT96) {
      ByteBuffer stamp = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
      long seconds = stamp.getLong() / NANOS_A_SECOND;
      addInstant(seconds + 86_400 * ((long) stamp.getInt() - JULIAN_DAY_OF_1970), row);
    } else if (isDecimal) {
      Preconditions.checkArgument(bytes.length <= 64, "a decimal is too long");
      row.add(new BigDecimal(new BigInteger(bytes), scale).toString(), true);
    } else {
      row.add(new String(bytes, StandardCharsets.UTF_8), false);
    }
  }

  private static void addReal(double value, Row row) {
    if (!Double.isFinite(value)) {
      row.add(Double.isNaN(value) ? "" : Double.toString(value), false);
    } else if (value == Math.rint(value) && Math.abs(value) < LARGEST_WHOLE) {
      row.add(Long.toString((long) value), true);
    } else {
      row.addBinary(value);
    }
  }

  private void addInteger(long value, Row row) {
    if (isDate) {
      row.add(LocalDate.ofEpochDay(value).toString(), false);
    } else if (ticksASecond > 0) {
      addInstant(Math.floorDiv(value, ticksASecond), row);
    } else {
      row.add(isDecimal ? BigDecimal.valueOf(value, scale).toString() : Long.toString(value), true);
    }
  }

  /** A time other than midnight stays, so that the reader can doubt dates that UTC has moved. */
  private void addInstant(long seconds, Row row) {
    LocalDateTime time = LocalDateTime.ofInstant(Instant.ofEpochSecond(seconds), zone);
    row.add(
        time.toLocalTime().equals(LocalTime.MIDNIGHT)
            ? time.toLocalDate().toString()
            : time.toString(),
        false);
  }
}
