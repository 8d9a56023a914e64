package io.hpca.core.data.internal.read.parquet;

import com.google.common.base.Preconditions;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A structure in Thrift's compact protocol, in which Parquet writes its metadata. It allocates only
 * for bytes that are there, whatever lengths they state.
 */
final class ThriftStruct {
  private static final int DEEPEST = 16;

  /** Parquet's structures number their fields from 1, and none that is read goes past this. */
  private static final int FIELDS = 12;

  private final @Nullable Object[] fields = new Object[FIELDS];

  static ThriftStruct read(InputStream bytes) throws IOException {
    return readStruct(new DataInputStream(bytes), 0);
  }

  private static ThriftStruct readStruct(DataInputStream in, int depth) throws IOException {
    var struct = new ThriftStruct();
    long id = 0;
    for (int head = in.readUnsignedByte(); head != 0; head = in.readUnsignedByte()) {
      id = head >> 4 == 0 ? signed(in) : id + (head >> 4);
      int type = head & 15;
      // A field's type is its value if that is true or false.
      Object value = type == 1 || type == 2 ? Long.valueOf(2 - type) : value(in, type, depth + 1);
      if (id > 0 && id < FIELDS) {
        struct.fields[(int) id] = value;
      }
    }
    return struct;
  }

  private static Object value(DataInputStream in, int type, int depth) throws IOException {
    Preconditions.checkState(depth < DEEPEST, "its metadata nests too deeply");
    return switch (type) {
      case 1, 2, 3 -> Long.valueOf(in.readByte());
      case 4, 5, 6 -> Long.valueOf(signed(in));
      case 7 -> Long.valueOf(in.readLong());
      case 8 -> new String(in.readNBytes(Math.toIntExact(unsigned(in))), StandardCharsets.UTF_8);
      case 9, 10 -> list(in, depth);
      case 12 -> readStruct(in, depth);
      default -> throw new IOException("its metadata has an unknown type");
    };
  }

  private static List<Object> list(DataInputStream in, int depth) throws IOException {
    int head = in.readUnsignedByte();
    var items = new ArrayList<>(0);
    for (long left = head >> 4 == 15 ? unsigned(in) : head >> 4; left > 0; left--) {
      items.add(value(in, head & 15, depth + 1));
    }
    return items;
  }

  private static long unsigned(DataInputStream in) throws IOException {
    long value = 0;
    for (int shift = 0; shift < Long.SIZE; shift += 7) {
      byte group = in.readByte();
      value |= (group & 0x7fL) << shift;
      if (group >= 0) {
        return value;
      }
    }
    throw new IOException("an integer has no end");
  }

  private static long signed(DataInputStream in) throws IOException {
    return Bits.unzigzag(unsigned(in));
  }

  boolean has(int id) {
    return fields[id] != null;
  }

  /** A number, or 1 for true. It is 0 if the field is absent. */
  long number(int id) {
    return fields[id] instanceof Long number ? number : 0;
  }

  int integer(int id) {
    return Math.toIntExact(number(id));
  }

  /** The constant whose position the field holds. */
  <E extends Enum<E>> E constant(int id, E[] constants) {
    Preconditions.checkState(
        number(id) >= 0 && number(id) < constants.length,
        "an unknown %s",
        constants[0].getDeclaringClass().getSimpleName());
    return constants[integer(id)];
  }

  String text(int id) {
    return fields[id] instanceof String text ? text : "";
  }

  /** A structure, which is empty if the field is absent. */
  ThriftStruct struct(int id) {
    return fields[id] instanceof ThriftStruct struct ? struct : new ThriftStruct();
  }

  List<ThriftStruct> structs(int id) {
    return fields[id] instanceof List<?> items
        ? items.stream().map(ThriftStruct.class::cast).toList()
        : List.of();
  }
}
