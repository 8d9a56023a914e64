package io.hpca.core.data.internal.read.parquet;

import com.google.common.base.Preconditions;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.function.LongSupplier;

/**
 * The integer encodings of Parquet. Each reads from a little-endian buffer as values are asked for.
 */
final class Bits {
  private Bits() {}

  /** An unsigned integer in groups of seven bits. */
  static long varint(ByteBuffer data) {
    long value = 0;
    for (int shift = 0; shift < Long.SIZE; shift += 7) {
      byte group = data.get();
      value |= (group & 0x7fL) << shift;
      if (group >= 0) {
        return value;
      }
    }
    throw new IllegalArgumentException("an integer has no end");
  }

  private static long zigzag(ByteBuffer data) {
    return unzigzag(varint(data));
  }

  /** Undoes the mapping of 0, −1, 1, −2 to 0, 1, 2, 3. */
  static long unzigzag(long value) {
    return (value >>> 1) ^ -(value & 1);
  }

  /** The {@code width} bits from a position in bits on, lowest first. */
  static long at(ByteBuffer data, long position, int width) {
    long value = 0;
    for (int filled = 0; filled < width; ) {
      long bit = position + filled;
      int offset = (int) (bit & 7);
      value |= ((data.get(Math.toIntExact(bit >> 3)) & 0xffL) >>> offset) << filled;
      filled += 8 - offset;
    }
    return width == Long.SIZE ? value : value & ((1L << width) - 1);
  }

  /** Takes the next bytes off the buffer, as a buffer of their own. */
  static ByteBuffer take(ByteBuffer data, int length) {
    ByteBuffer part = data.slice(data.position(), length).order(ByteOrder.LITTLE_ENDIAN);
    data.position(data.position() + length);
    return part;
  }

  /** RLE: runs of one value, mixed with runs of bit-packed values. */
  static final class Runs implements LongSupplier {
    private final ByteBuffer data;
    private final int width;
    private long left;
    private long position;
    private int step;

    Runs(ByteBuffer data, int width) {
      Preconditions.checkArgument(width >= 0 && width <= Integer.SIZE, "a bit width is impossible");
      this.data = data;
      this.width = width;
    }

    @Override
    public long getAsLong() {
      while (left <= 0) {
        long header = varint(data);
        boolean packed = (header & 1) == 1;
        long count = Math.toIntExact(header >>> 1);
        left = packed ? 8 * count : count;
        step = packed ? width : 0;
        position = 8L * data.position();
        // A writer may leave out the padding of the last run.
        data.position(
            (int)
                Math.min(
                    data.limit(), data.position() + (packed ? count * width : (width + 7) / 8)));
      }
      left--;
      position += step;
      return at(data, position - step, width);
    }
  }

  /** DELTA_BINARY_PACKED: blocks of differences, each in miniblocks of one bit width. */
  static final class Deltas implements LongSupplier {
    private final ByteBuffer data;
    private final int miniblocks;
    private final int miniblockSize;
    private final long count;
    private long given;
    private long value;
    private long leastDelta;
    private ByteBuffer widths = ByteBuffer.allocate(0);
    private int width;
    private long position;

    Deltas(ByteBuffer data) {
      this.data = data;
      int blockSize = Math.toIntExact(varint(data));
      miniblocks = Math.toIntExact(varint(data));
      miniblockSize = blockSize / miniblocks;
      count = varint(data);
      value = zigzag(data);
      Preconditions.checkArgument(miniblocks > 0 && miniblockSize > 0, "a block is empty");
    }

    /** The deltas that start the buffer, which moves on to what follows them. */
    static Deltas takenFrom(ByteBuffer data) {
      var deltas = new Deltas(data.slice());
      var scout = new Deltas(data);
      for (long passed = 1; passed < scout.count; passed += scout.miniblockSize) {
        scout.nextMiniblock();
      }
      return deltas;
    }

    private void nextMiniblock() {
      if (!widths.hasRemaining()) {
        leastDelta = zigzag(data);
        widths = take(data, miniblocks);
      }
      width = widths.get();
      Preconditions.checkArgument(width >= 0 && width <= Long.SIZE, "a bit width is impossible");
      position = 8L * data.position();
      data.position(
          (int) Math.min(data.limit(), data.position() + (long) miniblockSize * width / 8));
    }

    @Override
    public long getAsLong() {
      Preconditions.checkState(given < count, "a page has too few values");
      if (given > 0) {
        if ((given - 1) % miniblockSize == 0) {
          nextMiniblock();
        }
        value += leastDelta + at(data, position, width);
        position += width;
      }
      given++;
      return value;
    }
  }
}
