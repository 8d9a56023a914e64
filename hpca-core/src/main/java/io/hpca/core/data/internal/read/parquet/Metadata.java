package io.hpca.core.data.internal.read.parquet;

import com.google.common.base.Preconditions;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;

/**
 * What is read of a Parquet file's metadata. The numbers of the fields and the order of the
 * constants are those of parquet.thrift, the format's definition.
 */
final class Metadata {
  private Metadata() {}

  enum PhysicalType {
    BOOLEAN,
    INT32,
    INT64,
    INT96,
    FLOAT,
    DOUBLE,
    BYTE_ARRAY,
    FIXED_LEN_BYTE_ARRAY
  }

  enum Repetition {
    REQUIRED,
    OPTIONAL,
    REPEATED
  }

  enum Codec {
    UNCOMPRESSED,
    SNAPPY,
    GZIP,
    LZO,
    BROTLI,
    LZ4,
    ZSTD,
    LZ4_RAW
  }

  enum Encoding {
    PLAIN,
    GROUP_VAR_INT,
    PLAIN_DICTIONARY,
    RLE,
    BIT_PACKED,
    DELTA_BINARY_PACKED,
    DELTA_LENGTH_BYTE_ARRAY,
    DELTA_BYTE_ARRAY,
    RLE_DICTIONARY,
    BYTE_STREAM_SPLIT
  }

  enum PageType {
    DATA_PAGE,
    INDEX_PAGE,
    DICTIONARY_PAGE,
    DATA_PAGE_V2
  }

  /** What a stored value means. */
  enum Meaning {
    PLAIN,
    DECIMAL,
    DATE,
    TIME_OF_DAY,
    MILLIS,
    MICROS,
    NANOS
  }

  record Footer(
      List<Field> schema, long rows, List<RowGroup> groups, Map<String, String> properties) {
    static Footer of(ThriftStruct file) {
      var properties = new HashMap<String, String>();
      file.structs(5).forEach(pair -> properties.put(pair.text(1), pair.text(2)));
      return new Footer(
          file.structs(2).stream().map(Field::of).toList(),
          file.number(3),
          file.structs(4).stream().map(RowGroup::of).toList(),
          properties);
    }
  }

  /**
   * A node of the schema, which lists them depth first. {@code utc} is false for a time without a
   * zone.
   */
  record Field(
      String name,
      int children,
      Repetition repetition,
      PhysicalType type,
      int length,
      Meaning meaning,
      int scale,
      boolean utc) {
    static Field of(ThriftStruct element) {
      ThriftStruct logical = element.struct(10);
      return new Field(
          element.text(4),
          element.integer(5),
          element.constant(3, Repetition.values()),
          element.constant(1, PhysicalType.values()),
          element.integer(2),
          meaning(logical, element.integer(6)),
          logical.has(5) ? logical.struct(5).integer(1) : element.integer(7),
          !logical.has(8) || logical.struct(8).number(1) == 1);
    }

    /** Older writers give only the converted type, and newer ones both. */
    private static Meaning meaning(ThriftStruct logical, int converted) {
      ThriftStruct unit = logical.struct(8).struct(2);
      if (logical.has(5) || converted == 5) {
        return Meaning.DECIMAL;
      } else if (logical.has(6) || converted == 6) {
        return Meaning.DATE;
      } else if (logical.has(7) || converted == 7 || converted == 8) {
        return Meaning.TIME_OF_DAY;
      } else if (unit.has(1) || converted == 9) {
        return Meaning.MILLIS;
      } else if (unit.has(2) || converted == 10) {
        return Meaning.MICROS;
      }
      return unit.has(3) ? Meaning.NANOS : Meaning.PLAIN;
    }
  }

  record RowGroup(long rows, List<Chunk> chunks) {
    static RowGroup of(ThriftStruct group) {
      return new RowGroup(
          group.number(3),
          group.structs(1).stream().map(chunk -> Chunk.of(chunk.struct(3))).toList());
    }
  }

  /** One column of a row group, whose first page is at {@code start}. */
  record Chunk(Codec codec, long start) {
    static Chunk of(ThriftStruct column) {
      long data = column.number(9);
      long dictionary = column.number(11);
      return new Chunk(
          column.constant(4, Codec.values()), dictionary > 0 ? Math.min(dictionary, data) : data);
    }
  }

  /**
   * A page whose bytes are at {@code start}. Only the second version of a data page states the
   * bytes of its levels, which it does not compress.
   */
  record Page(
      long start,
      PageType type,
      int size,
      int storedSize,
      OptionalInt checksum,
      int values,
      Encoding encoding,
      int repetitionBytes,
      int definitionBytes,
      boolean compressed) {
    static Page of(ThriftStruct header, long start) {
      PageType type = header.constant(1, PageType.values());
      ThriftStruct first = header.struct(5);
      ThriftStruct second = header.struct(8);
      Preconditions.checkState(
          header.number(2) >= 0 && header.number(3) >= 0, "a size is negative");
      boolean isSecond = type == PageType.DATA_PAGE_V2;
      return new Page(
          start,
          type,
          header.integer(2),
          header.integer(3),
          header.has(4) ? OptionalInt.of(header.integer(4)) : OptionalInt.empty(),
          (isSecond ? second : type == PageType.DATA_PAGE ? first : header.struct(7)).integer(1),
          isSecond ? second.constant(4, Encoding.values()) : first.constant(2, Encoding.values()),
          second.integer(6),
          second.integer(5),
          !second.has(7) || second.number(7) == 1);
    }
  }
}
