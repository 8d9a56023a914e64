package io.hpca.core.data.internal.read.parquet;

import io.hpca.core.data.internal.read.Row;
import io.hpca.core.data.internal.read.parquet.Metadata.Chunk;
import io.hpca.core.data.internal.read.parquet.Metadata.Codec;
import io.hpca.core.data.internal.read.parquet.Metadata.Encoding;
import io.hpca.core.data.internal.read.parquet.Metadata.Page;
import io.hpca.core.data.internal.read.parquet.Metadata.PageType;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/** Reads one column of one row group from the top, with one page and the dictionary in memory. */
final class ColumnCursor {
  private final Pages pages;
  private final ColumnType type;
  private final boolean nullable;
  private final Codec codec;
  private long nextPage;
  private PageValues.Dictionary dictionary;
  private long dictionaryBytes;

  private ByteBuffer data = ByteBuffer.allocate(0);
  private long pageBytes;
  private int left;
  private Encoding encoding = Encoding.PLAIN;
  private LongSupplier present = () -> 1;

  /** Null until the page's first value, since a page of nulls may have no bytes for values. */
  private @Nullable PageValues values;

  ColumnCursor(Pages pages, Chunk chunk, ColumnType type, boolean nullable) {
    this.pages = pages;
    this.type = type;
    this.nullable = nullable;
    codec = chunk.codec();
    nextPage = chunk.start();
    dictionary = new PageValues.Dictionary(data, 0, type);
  }

  void addNext(Row row) throws IOException {
    while (left <= 0) {
      turnPage();
    }
    left--;
    if (present.getAsLong() == 0) {
      row.add("", false);
      return;
    }
    if (values == null) {
      values = PageValues.of(encoding, data, type, dictionary);
    }
    values.addNext(row);
  }

  private void turnPage() throws IOException {
    Page page = pages.at(nextPage);
    nextPage = page.start() + page.storedSize();
    pages.release(pageBytes);
    pageBytes = 0;
    values = null;
    if (page.type() == PageType.DICTIONARY_PAGE) {
      dictionary = new PageValues.Dictionary(pages.unpack(page, codec), page.values(), type);
      dictionaryBytes += page.size();
    } else if (page.type() != PageType.INDEX_PAGE) {
      data = pages.unpack(page, codec).position(page.repetitionBytes());
      pageBytes = page.size();
      left = page.values();
      encoding = page.encoding();
      if (nullable) {
        int length = page.type() == PageType.DATA_PAGE ? data.getInt() : page.definitionBytes();
        present = new Bits.Runs(Bits.take(data, length), 1);
      } else {
        Bits.take(data, page.definitionBytes());
      }
    }
  }

  void release() {
    pages.release(pageBytes + dictionaryBytes);
  }
}
