package io.hpca.core.data.internal.read.parquet;

import io.hpca.core.InvalidInputException;
import io.hpca.core.data.internal.read.Excerpts;
import io.hpca.core.data.internal.read.NoticeSink;
import io.hpca.core.data.internal.read.Row;
import io.hpca.core.data.internal.read.Rows;
import io.hpca.core.data.internal.read.SizeLimits;
import io.hpca.core.data.internal.read.parquet.Metadata.Footer;
import io.hpca.core.data.internal.read.parquet.Metadata.RowGroup;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The rows of a Parquet file, of which the first holds the names of the columns. */
public final class ParquetRows implements Rows {
  private static final int MAGIC = 0x31524150;
  private static final int TAIL = 8;

  /** A footer's objects take about this many times its bytes. */
  private static final int FOOTER_GROWTH = 10;

  private final String source;
  private final SizeLimits limits;
  private final Pages pages;
  private final List<ParquetSchema.Column> columns;
  private final Iterator<RowGroup> groups;
  private final List<ColumnCursor> cursors = new ArrayList<>();
  private final Row row;
  private long leftInGroup;

  private ParquetRows(FileChannel file, String source, SizeLimits limits, NoticeSink notices)
      throws IOException {
    this.source = source;
    this.limits = limits;
    pages = new Pages(file, source, limits);
    row = new Row(source);
    ByteBuffer tail =
        ByteBuffer.wrap(pages.read(file.size() - TAIL, TAIL)).order(ByteOrder.LITTLE_ENDIAN);
    int length = tail.getInt();
    if (tail.getInt() != MAGIC || length < 0 || length > file.size() - TAIL) {
      throw new IOException("it has no footer");
    }
    limits.requireBuffers(source, (long) FOOTER_GROWTH * length);
    Footer footer =
        Footer.of(
            ThriftStruct.read(
                new ByteArrayInputStream(pages.read(file.size() - TAIL - length, length))));
    columns = ParquetSchema.columns(footer, source, notices);
    groups = footer.groups().iterator();
    if (columns.size() > limits.columns()) {
      throw SizeLimits.exceeded(source, limits.columns(), "columns", "keep fewer");
    }
    if (footer.groups().stream().mapToDouble(RowGroup::rows).sum() != (double) footer.rows()) {
      throw new IOException("its counts of rows differ");
    }
    if (footer.rows() > limits.cells()) {
      throw SizeLimits.exceeded(source, limits.cells(), "rows", "keep fewer assets or dates");
    }
  }

  /** The rows of a file that the caller closes. */
  public static Rows open(FileChannel file, String source, SizeLimits limits, NoticeSink notices) {
    try {
      return new ParquetRows(file, source, limits, notices);
    } catch (IOException | RuntimeException e) {
      throw refusal(source, e);
    }
  }

  /** Damage shows as any failed check of a bound, in the metadata, a decompressor or a buffer. */
  private static InvalidInputException refusal(String source, Throwable cause) {
    return cause instanceof InvalidInputException ours
        ? ours
        : new InvalidInputException(
            source
                + " is a Parquet file that is damaged, cut short or of an unusual kind ("
                + Excerpts.of(Objects.requireNonNullElse(cause.getMessage(), "a page ends early"))
                + "): save it again, or as CSV.",
            cause);
  }

  @Override
  public @Nullable Row next() {
    row.clear(row.number() + 1);
    if (row.number() == 1) {
      columns.forEach(column -> row.add(column.name(), false));
      return row;
    }
    try {
      while (leftInGroup <= 0) {
        if (!groups.hasNext()) {
          return null;
        }
        start(groups.next());
      }
      leftInGroup--;
      for (ColumnCursor cursor : cursors) {
        cursor.addNext(row);
        if (row.length() > limits.lineLength()) {
          throw SizeLimits.exceeded(
              row.place(), limits.lineLength(), "characters", "remove the long text");
        }
      }
      // A dictionary lets a few bytes stand for any amount of text.
      pages.spend(row.length() + row.size());
      return row;
    } catch (IOException | RuntimeException e) {
      throw refusal(source, e);
    }
  }

  private void start(RowGroup group) {
    cursors.forEach(ColumnCursor::release);
    cursors.clear();
    for (ParquetSchema.Column column : columns) {
      cursors.add(
          new ColumnCursor(
              pages, group.chunks().get(column.chunk()), column.type(), column.nullable()));
    }
    leftInGroup = group.rows();
  }

  @Override
  public String source() {
    return source;
  }

  @Override
  public Optional<Character> separator() {
    return Optional.empty();
  }

  @Override
  public void close() {}
}
