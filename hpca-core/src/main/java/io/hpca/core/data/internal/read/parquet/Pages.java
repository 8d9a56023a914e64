package io.hpca.core.data.internal.read.parquet;

import com.google.common.base.Preconditions;
import com.google.common.io.CountingInputStream;
import io.airlift.compress.Decompressor;
import io.airlift.compress.lz4.Lz4Decompressor;
import io.airlift.compress.snappy.SnappyDecompressor;
import io.airlift.compress.zstd.ZstdDecompressor;
import io.hpca.core.InvalidInputException;
import io.hpca.core.data.internal.read.SizeLimits;
import io.hpca.core.data.internal.read.parquet.Metadata.Codec;
import io.hpca.core.data.internal.read.parquet.Metadata.Page;
import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.util.EnumMap;
import java.util.Map;
import java.util.zip.CRC32;
import java.util.zip.GZIPInputStream;

/** Fetches and unpacks the pages of a file, within the limits. */
final class Pages {
  private static final int HEADER_BUFFER = 512;

  private final FileChannel file;
  private final String source;
  private final SizeLimits limits;
  private final Map<Codec, Decompressor> decompressors = new EnumMap<>(Codec.class);
  private long held;
  private long unpacked;

  Pages(FileChannel file, String source, SizeLimits limits) {
    this.file = file;
    this.source = source;
    this.limits = limits;
  }

  Page at(long position) throws IOException {
    var counted =
        new CountingInputStream(
            new BufferedInputStream(
                Channels.newInputStream(file.position(position)), HEADER_BUFFER));
    ThriftStruct header = ThriftStruct.read(counted);
    Page page = Page.of(header, position + counted.getCount());
    Preconditions.checkState(
        page.start() + page.storedSize() <= file.size(), "a page ends past the file");
    return page;
  }

  ByteBuffer unpack(Page page, Codec chunkCodec) throws IOException {
    Codec codec = page.compressed() ? chunkCodec : Codec.UNCOMPRESSED;
    int plain = page.repetitionBytes() + page.definitionBytes();
    int size = page.size();
    limits.requireBuffers(source, held + size + page.storedSize());
    held += size;
    spend(size);
    byte[] packed = read(page.start(), page.storedSize());
    if (page.checksum().isPresent()) {
      var checksum = new CRC32();
      checksum.update(packed);
      Preconditions.checkState(
          (int) checksum.getValue() == page.checksum().getAsInt(), "a checksum is wrong");
    }
    if (codec == Codec.UNCOMPRESSED || plain == size) {
      Preconditions.checkState(packed.length >= size, "a page is too short");
      return ByteBuffer.wrap(packed, 0, size).order(ByteOrder.LITTLE_ENDIAN);
    }
    byte[] bytes = new byte[size];
    System.arraycopy(packed, 0, bytes, 0, plain);
    int count;
    if (codec == Codec.GZIP) {
      try (var gzip =
          new GZIPInputStream(new ByteArrayInputStream(packed, plain, packed.length - plain))) {
        count = gzip.readNBytes(bytes, plain, size - plain);
      }
    } else {
      count =
          decompressors
              .computeIfAbsent(codec, this::decompressor)
              .decompress(packed, plain, packed.length - plain, bytes, plain, size - plain);
    }
    Preconditions.checkState(count == size - plain, "a page is too short");
    return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }

  /** Says that this many bytes of pages are no longer in use. */
  void release(long bytes) {
    held -= bytes;
  }

  /** Counts bytes toward the limit on the unpacked size. */
  void spend(long bytes) {
    unpacked += bytes;
    if (unpacked > limits.bytes()) {
      throw limits.tooLarge(source);
    }
  }

  byte[] read(long position, int length) throws IOException {
    byte[] target = new byte[length];
    ByteBuffer bytes = ByteBuffer.wrap(target);
    while (bytes.hasRemaining()) {
      if (file.read(bytes, position + bytes.position()) < 0) {
        throw new EOFException();
      }
    }
    return target;
  }

  private Decompressor decompressor(Codec codec) {
    return switch (codec) {
      case SNAPPY -> new SnappyDecompressor();
      case ZSTD -> new ZstdDecompressor();
      case LZ4_RAW -> new Lz4Decompressor();
      default ->
          throw new InvalidInputException(
              source
                  + " is a Parquet file compressed with "
                  + codec
                  + ": save it with Snappy, Zstandard, gzip, LZ4_RAW or no compression.");
    };
  }
}
