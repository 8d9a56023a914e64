package io.hpca.core.data.internal.read.parquet;

import io.hpca.core.data.internal.read.Row;
import io.hpca.core.data.internal.read.parquet.Metadata.Encoding;
import io.hpca.core.data.internal.read.parquet.Metadata.PhysicalType;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.LongSupplier;

/** The values of one page, nulls aside, decoded one at a time. */
interface PageValues {
  /** Adds the next value to the row. */
  void addNext(Row row);

  /** The values of a data page. {@code dictionary} is that of its column chunk. */
  static PageValues of(Encoding encoding, ByteBuffer data, ColumnType type, Dictionary dictionary) {
    return switch (encoding) {
      case PLAIN -> plain(data, type);
      case PLAIN_DICTIONARY, RLE_DICTIONARY -> {
        var positions = new Bits.Runs(data, data.get());
        yield row -> dictionary.add(Math.toIntExact(positions.getAsLong()), row);
      }
      case RLE -> ofBits(new Bits.Runs(Bits.take(data, data.getInt()), 1), type);
      case DELTA_BINARY_PACKED -> ofBits(new Bits.Deltas(data), type);
      case DELTA_LENGTH_BYTE_ARRAY -> prefixed(() -> 0, data, type);
      case DELTA_BYTE_ARRAY -> prefixed(Bits.Deltas.takenFrom(data), data, type);
      case BYTE_STREAM_SPLIT -> plain(interleaved(data, type.size()), type);
      default -> throw new IllegalArgumentException("the encoding " + encoding);
    };
  }

  private static PageValues ofBits(LongSupplier values, ColumnType type) {
    return row -> type.add(values.getAsLong(), row);
  }

  private static PageValues plain(ByteBuffer data, ColumnType type) {
    if (type.physical() == PhysicalType.BOOLEAN) {
      long[] position = {8L * data.position()};
      return ofBits(() -> Bits.at(data, position[0]++, 1), type);
    }
    return row -> addPlain(data, type, row);
  }

  private static void addPlain(ByteBuffer data, ColumnType type, Row row) {
    if (type.isBytes()) {
      type.add(extended(new byte[0], 0, data, plainLength(data, type)), row);
    } else {
      type.add(type.size() == Long.BYTES ? data.getLong() : data.getInt(), row);
    }
  }

  private static int plainLength(ByteBuffer data, ColumnType type) {
    return type.physical() == PhysicalType.BYTE_ARRAY ? data.getInt() : type.size();
  }

  /** Strings that each start with a part of the one before. */
  private static PageValues prefixed(LongSupplier prefixes, ByteBuffer data, ColumnType type) {
    LongSupplier lengths = Bits.Deltas.takenFrom(data);
    byte[][] last = {{}};
    return row -> {
      last[0] = extended(last[0], (int) prefixes.getAsLong(), data, (int) lengths.getAsLong());
      type.add(last[0], row);
    };
  }

  private static byte[] extended(byte[] start, int kept, ByteBuffer data, int added) {
    Objects.checkFromIndexSize(0, kept, start.length);
    Objects.checkFromIndexSize(0, added, data.remaining());
    byte[] bytes = Arrays.copyOf(start, kept + added);
    data.get(bytes, kept, added);
    return bytes;
  }

  /** Puts values that are stored as all first bytes, all second bytes and so on together again. */
  private static ByteBuffer interleaved(ByteBuffer data, int size) {
    ByteBuffer values = data.slice().order(ByteOrder.LITTLE_ENDIAN);
    byte[] streams = new byte[data.remaining()];
    data.get(streams);
    int count = streams.length / size;
    for (int i = 0; i < streams.length; i++) {
      values.put(i, streams[i % size * count + i / size]);
    }
    return values;
  }

  /** The distinct values of a column chunk, which stay as they are stored. */
  final class Dictionary {
    private final ByteBuffer data;
    private final ColumnType type;
    private final int[] starts;

    Dictionary(ByteBuffer data, int count, ColumnType type) {
      this.data = data;
      this.type = type;
      boolean varies = type.physical() == PhysicalType.BYTE_ARRAY;
      Objects.checkFromIndexSize(0, count, data.remaining() / (varies ? Integer.BYTES : 1));
      starts = new int[varies ? count : 0];
      for (int i = 0; i < starts.length; i++) {
        starts[i] = data.position();
        Bits.take(data, data.getInt());
      }
    }

    void add(int position, Row row) {
      data.position(
          type.physical() == PhysicalType.BYTE_ARRAY
              ? starts[position]
              : Math.multiplyExact(position, type.size()));
      addPlain(data, type, row);
    }
  }
}
