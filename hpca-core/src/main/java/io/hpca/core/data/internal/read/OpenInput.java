package io.hpca.core.data.internal.read;

import com.google.common.io.Closer;
import io.hpca.core.InvalidInputException;
import io.hpca.core.data.internal.read.parquet.ParquetRows;
import io.hpca.core.data.internal.read.workbook.Workbook;
import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.jspecify.annotations.Nullable;

/**
 * An input, opened as what its first bytes say it is: one table, or a folder or archive of files.
 */
public final class OpenInput implements Closeable {
  private static final String GZIP = "\u001f\u008b";
  private static final Pattern ZIP = Pattern.compile("PK(\u0003\u0004|\u0005\u0006)");

  private static final String PARQUET = "PAR1";
  private static final int BUFFER = 1 << 15;
  private static final int HEAD = 512;

  private final Closer resources = Closer.create();
  private final Input input;
  private final SizeLimits limits;

  /** The bytes unpacked so far, which an archive shares with the files in it. */
  private final AtomicLong unpacked;

  private @Nullable InputStream bytes;
  private @Nullable Archive archive;

  /** The file that holds just these bytes, if there is one. */
  private @Nullable Path plainFile;

  private OpenInput(Input input, SizeLimits limits, AtomicLong unpacked) {
    this.unpacked = unpacked;
    this.input = input;
    this.limits = limits;
  }

  public static OpenInput of(Input input, SizeLimits limits) throws IOException {
    return open(input, limits, new AtomicLong());
  }

  /** Opens one of the {@link #members}. */
  public OpenInput open(Input member) throws IOException {
    return open(member, limits, archive == null ? new AtomicLong() : unpacked);
  }

  private static OpenInput open(Input input, SizeLimits limits, AtomicLong unpacked)
      throws IOException {
    var opened = new OpenInput(input, limits, unpacked);
    try {
      if (!input.isFolder()) {
        opened.unpack();
      }
      return opened;
    } catch (IOException | RuntimeException e) {
      opened.close();
      throw e;
    }
  }

  private void unpack() throws IOException {
    Path file = input.file();
    if (file != null && Files.isRegularFile(file)) {
      if (Files.size(file) > limits.bytes()) {
        throw limits.tooLarge(input.source());
      }
      plainFile = file.getFileSystem().equals(FileSystems.getDefault()) ? file : null;
    }
    bytes = limited(input.opener().open(), new AtomicLong());
    if (head().startsWith(GZIP)) {
      bytes = limited(new GZIPInputStream(bytes, BUFFER), unpacked);
      plainFile = null;
    }
    if (ZIP.matcher(head()).lookingAt()) {
      archive = resources.register(new Archive(asFile(), input.source()));
      if (archive.size(name -> true) > limits.bytes() - unpacked.get()) {
        throw limits.tooLarge(input.source());
      }
      unpacked.addAndGet((long) archive.size(name -> true));
      ForeignFormats.refuse(archive, input.source());
    }
  }

  /** Whether this is a folder or an archive of files, and not one table. */
  public boolean hasMembers() {
    return bytes == null || (archive != null && !Workbook.isOne(archive));
  }

  /** The files in order of name, without hidden ones. */
  public List<Input> members() throws IOException {
    if (archive != null && input.depth() > 0) {
      throw ForeignFormats.refusal(
          input.source(), "an archive within an archive", "unpack it first");
    }
    try (Stream<Input> all =
        archive != null
            ? archive.members(input.depth() + 1)
            : Files.list(Objects.requireNonNull(input.file())).map(Input::of)) {
      List<Input> members =
          all.filter(each -> !each.isHidden()).limit(limits.series() + 1L).toList();
      limits.requireTable(input.source(), 0, members.size());
      return members.stream()
          .sorted(Comparator.comparing(Input::stem).thenComparing(Input::source))
          .toList();
    } catch (UncheckedIOException e) {
      throw new IOException(e.getMessage(), e);
    }
  }

  /** The table of an archive that holds just one, whatever its name. */
  public Optional<Input> onlyTable() throws IOException {
    if (archive == null) {
      return Optional.empty();
    }
    List<Input> members = members();
    List<Input> tables =
        members.size() == 1
            ? members
            : Input.tablesAmong(members).stream().filter(each -> !each.isReadMe()).toList();
    return tables.size() == 1 ? Optional.of(tables.get(0)) : Optional.empty();
  }

  /** The rows of an input without {@linkplain #hasMembers members}. They are closed with it. */
  public Rows rows(FileFormat format, NoticeSink notices) throws IOException {
    String source = input.source();
    if (archive != null) {
      return resources.register(new Workbook(archive, source, limits).rows(format, notices));
    }
    String head = head();
    if (head.startsWith(PARQUET)) {
      requireDecompressors();
      return ParquetRows.open(
          resources.register(FileChannel.open(asFile())), source, limits, notices);
    }
    ForeignFormats.refuse(head, source);
    Reader text =
        new DecodingReader(Objects.requireNonNull(bytes), head, format.encoding(), source, notices);
    return resources.register(new TextRows(text, format.separator(), source, limits));
  }

  private void requireDecompressors() {
    try {
      Class.forName("io.airlift.compress.Decompressor", false, OpenInput.class.getClassLoader());
    } catch (ClassNotFoundException absent) {
      throw new InvalidInputException(
          input.source()
              + " is a Parquet file, which needs the optional dependency io.airlift:aircompressor: add it (on the module path, also as a root module), or save the table as CSV.",
          absent);
    }
  }

  /** Zip and Parquet are read from their end, so a stream goes through a temporary file. */
  private Path asFile() throws IOException {
    if (plainFile != null) {
      return plainFile;
    }
    Path copy = Files.createTempFile("hpca", null);
    resources.register(() -> Files.deleteIfExists(copy));
    try (OutputStream out = Files.newOutputStream(copy)) {
      Objects.requireNonNull(bytes).transferTo(out);
    }
    return copy;
  }

  /** The first bytes, one character each, which stay in the stream. */
  private String head() throws IOException {
    InputStream stream = Objects.requireNonNull(bytes);
    stream.mark(HEAD);
    String head = new String(stream.readNBytes(HEAD), StandardCharsets.ISO_8859_1);
    stream.reset();
    return head;
  }

  private InputStream limited(InputStream stream, AtomicLong total) {
    return new BufferedInputStream(
        new FilterInputStream(resources.register(stream)) {

          @Override
          public int read(byte[] target, int offset, int length) throws IOException {
            int count = in.read(target, offset, length);
            if (total.addAndGet(Math.max(count, 0)) > limits.bytes()) {
              throw limits.tooLarge(input.source());
            }
            return count;
          }

          // A pipe cannot answer, and on 0 gzip would stop after the first of several members.
          @Override
          public int available() {
            return 1;
          }
        });
  }

  @Override
  public void close() throws IOException {
    resources.close();
  }
}
