package io.hpca.core.data.internal.read;

import io.hpca.core.InvalidInputException;
import io.hpca.core.internal.text.TextTable;
import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.function.Predicate;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;

/** A zip archive, workbooks included. */
public final class Archive implements Closeable {
  private final ZipFile zip;
  private final String source;

  Archive(Path file, String source) throws IOException {
    zip = zipFile(file, source);
    this.source = source;
  }

  private static ZipFile zipFile(Path file, String source) throws IOException {
    try {
      return new ZipFile(file.toFile());
    } catch (ZipException e) {
      String cause = String.valueOf(e.getMessage());
      if (cause.contains("encrypted") || cause.contains("compression method")) {
        throw new InvalidInputException(
            source
                + " is a zip archive with a password or an unusual compression: unpack it first.",
            e);
      }
      // Windows writes names that are not UTF-8.
      return new ZipFile(file.toFile(), StandardCharsets.ISO_8859_1);
    }
  }

  /** The stated size of the entries with such names, which {@link #read} holds them to. */
  public double size(Predicate<String> names) {
    return zip.stream()
        .filter(entry -> names.test(entry.getName()))
        .mapToDouble(entry -> Math.max(0, entry.getSize()))
        .sum();
  }

  public boolean has(String name) {
    return zip.getEntry(name) != null;
  }

  /** The files, whatever folders they are in. */
  Stream<Input> members(int depth) {
    return zip.stream()
        .map(ZipEntry::getName)
        .filter(name -> !name.endsWith("/") && !name.startsWith("__MACOSX/"))
        .map(
            name ->
                new Input(
                    source + "/" + TextTable.printable(name),
                    name.substring(Math.max(name.lastIndexOf('/'), name.lastIndexOf('\\')) + 1),
                    () -> read(name),
                    null,
                    depth));
  }

  /** An entry's bytes. {@link ZipFile} checks neither their number nor their checksum. */
  public InputStream read(String name) throws IOException {
    ZipEntry entry = zip.getEntry(name);
    if (entry == null) {
      throw new ZipException(name + " is missing.");
    }
    return new CheckedInputStream(
        new BufferedInputStream(zip.getInputStream(entry), 1 << 16), new CRC32()) {
      private long total;

      @Override
      public int read(byte[] target, int offset, int length) throws IOException {
        int count = super.read(target, offset, length);
        total += Math.max(count, 0);
        boolean ended = count < 0 || total == entry.getSize();
        if (total > entry.getSize() || (ended && getChecksum().getValue() != entry.getCrc())) {
          throw new ZipException(name + " is not what the archive says.");
        }
        return count;
      }
    };
  }

  @Override
  public void close() throws IOException {
    zip.close();
  }
}
