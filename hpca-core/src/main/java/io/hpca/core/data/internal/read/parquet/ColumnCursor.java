package io.hpca.core.data.internal.read.parquet;

import com.google.common.base.Preconditions;
import io.hpca.core.data.internal.read.Row;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.function.LongSupplier;
import org.apache.parquet.format.ColumnMetaData;
import org.apache.parquet.format.CompressionCodec;
import org.apache.parquet.format.DataPageHeader;
import org.apache.parquet.format.DataPageHeaderV2;
import org.apache.parquet.format.Encoding;
import org.apache.parquet.format.PageHeader;
import org.jspecify.annotations.Nullable;

/** Reads one column of one row group from the top, with one page and the dictionary in memory. */
final class ColumnCursor {
  private final Pages pages;
  private final ColumnType type;
  private final boolean nullable;
  private final CompressionCodec codec;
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

  ColumnCursor(Pages pages, ColumnMetaData chunk, ColumnType type, boolean nullable) {
    this.pages = pages;
    this.type = type;
    this.nullable = nullable;
    codec = chunk.getCodec();
    long dictionaryPage = chunk.getDictionary_page_offset();
    nextPage =
        dictionaryPage > 0
            ? Math.min(dictionaryPage, chunk.getData_page_offset())
            : chunk.getData_page_offset();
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
    Pages.Page page = pages.at(nextPage);
    PageHeader header = page.header();
    nextPage = page.end();
    pages.release(pageBytes);
    pageBytes = 0;
    values = null;
    switch (header.getType()) {
      case DICTIONARY_PAGE -> {
        dictionary =
            new PageValues.Dictionary(
                pages.unpack(page, codec, 0),
                header.getDictionary_page_header().getNum_values(),
                type);
        dictionaryBytes += header.getUncompressed_page_size();
      }
      case DATA_PAGE -> {
        DataPageHeader first = header.getData_page_header();
        Preconditions.checkState(
            !nullable || first.getDefinition_level_encoding() == Encoding.RLE,
            "an obsolete encoding of nulls");
        data = pages.unpack(page, codec, 0);
        start(first.getNum_values(), first.getEncoding(), nullable ? data.getInt() : 0);
      }
      case DATA_PAGE_V2 -> {
        DataPageHeaderV2 second = header.getData_page_header_v2();
        int repetitions = second.getRepetition_levels_byte_length();
        int definitions = second.getDefinition_levels_byte_length();
        data =
            pages
                .unpack(
                    page,
                    second.isIs_compressed() ? codec : CompressionCodec.UNCOMPRESSED,
                    repetitions + definitions)
                .position(repetitions);
        start(second.getNum_values(), second.getEncoding(), definitions);
      }
      default -> {}
    }
  }

  private void start(int count, Encoding valueEncoding, int definitionBytes) {
    left = count;
    encoding = valueEncoding;
    pageBytes = data.limit();
    ByteBuffer definitions = Bits.take(data, definitionBytes);
    if (nullable) {
      present = new Bits.Runs(definitions, 1);
    }
  }

  void release() {
    pages.release(pageBytes + dictionaryBytes);
  }
}
