package io.hpca.core.data.internal.read.parquet;

import com.google.common.base.Preconditions;
import com.google.common.io.CountingInputStream;
import io.airlift.compress.Decompressor;
import io.airlift.compress.lz4.Lz4Decompressor;
import io.airlift.compress.snappy.SnappyDecompressor;
import io.airlift.compress.zstd.ZstdDecompressor;
import io.hpca.core.InvalidInputException;
import io.hpca.core.data.internal.read.SizeLimits;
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
import java.util.Objects;
import java.util.zip.CRC32;
import java.util.zip.GZIPInputStream;
import org.apache.parquet.format.CompressionCodec;
import org.apache.parquet.format.PageHeader;
import org.apache.parquet.format.Util;

/** Fetches and unpacks the pages of a file, within the limits. */
final class Pages {
  private static final int HEADER_BUFFER = 512;

  private final FileChannel file;
  private final String source;
  private final SizeLimits limits;
  private final Map<CompressionCodec, Decompressor> decompressors =
      new EnumMap<>(CompressionCodec.class);
  private long held;
  private long unpacked;

  /**
   * A page's header and where its bytes are.
   *
   * @param header the header
   * @param start the position of the first byte after it
   */
  record Page(PageHeader header, long start) {
    long end() {
      return start + header.getCompressed_page_size();
    }
  }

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
    PageHeader header = Util.readPageHeader(counted);
    Objects.checkFromIndexSize(
        position + counted.getCount(), header.getCompressed_page_size(), file.size());
    Objects.checkIndex(header.getUncompressed_page_size(), Integer.MAX_VALUE);
    return new Page(header, position + counted.getCount());
  }

  /** The page's bytes, of which the first {@code plain} are stored as they are. */
  ByteBuffer unpack(Page page, CompressionCodec codec, int plain) throws IOException {
    PageHeader header = page.header();
    int size = header.getUncompressed_page_size();
    limits.requireBuffers(source, held + size + header.getCompressed_page_size());
    held += size;
    spend(size);
    ByteBuffer stored = read(page.start(), header.getCompressed_page_size());
    byte[] packed = stored.array();
    if (header.isSetCrc()) {
      var checksum = new CRC32();
      checksum.update(packed);
      Preconditions.checkState((int) checksum.getValue() == header.getCrc(), "a checksum is wrong");
    }
    if (codec == CompressionCodec.UNCOMPRESSED || plain == size) {
      Preconditions.checkState(packed.length >= size, "a page is too short");
      return stored.limit(size);
    }
    byte[] bytes = new byte[size];
    System.arraycopy(packed, 0, bytes, 0, plain);
    int count;
    if (codec == CompressionCodec.GZIP) {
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

  ByteBuffer read(long position, int length) throws IOException {
    ByteBuffer bytes = ByteBuffer.allocate(length).order(ByteOrder.LITTLE_ENDIAN);
    while (bytes.hasRemaining()) {
      if (file.read(bytes, position + bytes.position()) < 0) {
        throw new EOFException();
      }
    }
    return bytes.flip();
  }

  private Decompressor decompressor(CompressionCodec codec) {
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
