package io.hpca.core.data.internal.read.parquet;

import com.google.common.base.Preconditions;
import io.hpca.core.data.internal.read.Row;
import io.hpca.core.data.internal.read.parquet.Metadata.Field;
import io.hpca.core.data.internal.read.parquet.Metadata.Meaning;
import io.hpca.core.data.internal.read.parquet.Metadata.PhysicalType;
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

/** Turns the stored values of a column into cells, by the column's physical and logical type. */
final class ColumnType {
  private static final long NANOS_A_SECOND = 1_000_000_000;
  private static final int JULIAN_DAY_OF_1970 = 2_440_588;
  private static final int INT96_BYTES = 12;

  /** Whole numbers below this are written out, since they may be dates or identifiers. */
  private static final double LARGEST_WHOLE = 1e15;

  private final Field field;
  private final PhysicalType physical;
  private final ZoneId zone;

  /** {@code zone} is the one in which the file's instants fall on their own days. */
  ColumnType(Field field, ZoneId zone) {
    this.field = field;
    physical = field.type();
    this.zone = field.utc() ? zone : ZoneOffset.UTC;
  }

  /** Whether the column holds numbers, dates or text, and no times of day or opaque bytes. */
  static boolean isReadable(Field field) {
    return field.meaning() != Meaning.TIME_OF_DAY
        && (field.type() != PhysicalType.FIXED_LEN_BYTE_ARRAY
            || field.meaning() == Meaning.DECIMAL);
  }

  PhysicalType physical() {
    return physical;
  }

  /** Whether a value is a string of bytes, and not the bits of a long. */
  boolean isBytes() {
    return physical == PhysicalType.BYTE_ARRAY
        || physical == PhysicalType.FIXED_LEN_BYTE_ARRAY
        || physical == PhysicalType.INT96;
  }

  /** The bytes of a value, for a type of fixed size. */
  int size() {
    return switch (physical) {
      case INT32, FLOAT -> Integer.BYTES;
      case INT64, DOUBLE -> Long.BYTES;
      case INT96 -> INT96_BYTES;
      default -> field.length();
    };
  }

  void add(long bits, Row row) {
    switch (physical) {
      case BOOLEAN -> row.add(String.valueOf(bits != 0), false);
      case DOUBLE -> addReal(Double.longBitsToDouble(bits), row);
      // The shortest decimal is the price that was saved: 189.53, and not 189.529998779.
      case FLOAT ->
          addReal(Double.parseDouble(Float.toString(Float.intBitsToFloat((int) bits))), row);
      // Differences of 32-bit integers may overflow, so only the low half counts.
      case INT32 -> addInteger(bits << Integer.SIZE >> Integer.SIZE, row);
      default -> addInteger(bits, row);
    }
  }

  void add(byte[] bytes, Row row) {
    if (physical == PhysicalType.INT96) {
      ByteBuffer stamp = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
      long seconds = stamp.getLong() / NANOS_A_SECOND;
      addInstant(seconds + 86_400 * ((long) stamp.getInt() - JULIAN_DAY_OF_1970), row);
    } else if (field.meaning() == Meaning.DECIMAL) {
      Preconditions.checkArgument(bytes.length <= 64, "a decimal is too long");
      row.add(new BigDecimal(new BigInteger(bytes), field.scale()).toString(), true);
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
    switch (field.meaning()) {
      case DATE -> row.add(LocalDate.ofEpochDay(value).toString(), false);
      case MILLIS -> addInstant(Math.floorDiv(value, 1000), row);
      case MICROS -> addInstant(Math.floorDiv(value, 1_000_000), row);
      case NANOS -> addInstant(Math.floorDiv(value, NANOS_A_SECOND), row);
      case DECIMAL -> row.add(BigDecimal.valueOf(value, field.scale()).toString(), true);
      default -> row.add(Long.toString(value), true);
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
