package io.hpca.core.data.internal.read;

import de.siegmar.fastcsv.reader.CsvCallbackHandler;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.RecordType;
import io.hpca.core.InvalidInputException;
import java.io.IOException;
import java.io.PushbackReader;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.util.Iterator;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The rows of delimited text. */
final class TextRows implements Rows {
  private static final Pattern EXCEL_HINT =
      Pattern.compile("\"?sep=([^\"\r\n])\"?[,;\t]*\\R", Pattern.CASE_INSENSITIVE);
  private static final Pattern MARKUP =
      Pattern.compile("\\s*+(<[!?]|<html|<table|\\[?\\s*+\\{)", Pattern.CASE_INSENSITIVE);
  private static final int HEAD_LINES = 40;
  private static final int LONGEST_HEAD = 1 << 21;

  private final String source;
  private final SizeLimits limits;
  private final char separator;
  private final Row row;
  private final CsvReader<Row> csv;
  private final Iterator<Row> records;
  private final boolean hinted;

  TextRows(Reader text, @Nullable Character stated, String source, SizeLimits limits)
      throws IOException {
    this.source = source;
    this.limits = limits;
    row = new Row(source);
    String head = head(text);
    if (head.indexOf(0) >= 0 || MARKUP.matcher(head).lookingAt()) {
      throw new InvalidInputException(
          source
              + " is no table, but starts with "
              + Excerpts.quoted(head.strip())
              + ": save the data as CSV or .xlsx.");
    }
    Matcher hint = EXCEL_HINT.matcher(head);
    hinted = hint.lookingAt();
    if (stated != null) {
      separator = stated;
    } else {
      separator = hinted ? hint.group(1).charAt(0) : Separators.of(head);
    }
    var whole = new PushbackReader(text, head.length() + 1);
    whole.unread(head.toCharArray());
    csv =
        CsvReader.builder()
            .fieldSeparator(separator)
            .allowExtraFields(true)
            .allowMissingFields(true)
            // This takes FastCSV's slower parser, so only files that need it get it.
            .trimWhitespacesAroundQuotes(
                separator != ' '
                    && (head.contains(separator + " ")
                        || head.contains(" \"")
                        || head.contains("\" ")))
            .maxBufferSize(limits.lineLength() + (1 << 15))
            .build(new Cells(), whole);
    records = csv.iterator();
  }

  private static String head(Reader text) throws IOException {
    var head = new StringBuilder();
    char[] block = new char[1 << 13];
    int lines = 0;
    while (lines < HEAD_LINES && head.length() < LONGEST_HEAD) {
      int count = text.read(block);
      if (count < 0) {
        break;
      }
      head.append(block, 0, count);
      for (int i = 0; i < count; i++) {
        lines += block[i] == '\n' || block[i] == '\r' ? 1 : 0;
      }
    }
    return head.toString();
  }

  @Override
  public @Nullable Row next() throws IOException {
    try {
      return records.hasNext() ? records.next() : null;
    } catch (UncheckedIOException e) {
      throw Objects.requireNonNull(e.getCause());
    } catch (CsvParseException e) {
      if (e.getCause() instanceof InvalidInputException ours) {
        throw ours;
      }
      if ((e.getMessage() + e.getCause()).contains("maximum buffer size")) {
        throw tooLong();
      }
      throw new InvalidInputException(
          row.place(row.size(), "")
              + ": a quotation mark is out of place: put quotes around a whole cell, and double any within it.",
          e);
    }
  }

  private InvalidInputException tooLong() {
    return SizeLimits.exceeded(
        row.place(), limits.lineLength(), "characters", "check its line ends and quotation marks");
  }

  @Override
  public String source() {
    return source;
  }

  @Override
  public Optional<Character> separator() {
    return Optional.of(separator);
  }

  @Override
  public void close() throws IOException {
    csv.close();
  }

  /** Copies FastCSV's fields into the row, and makes no string of them. */
  private final class Cells extends CsvCallbackHandler<Row> {
    private int lineLength;

    @Override
    protected void beginRecord(long line) {
      row.clear(line);
      lineLength = -1;
    }

    @Override
    protected void addField(char[] text, int offset, int length, boolean quoted) {
      lineLength += length + 1;
      if (lineLength > limits.lineLength()) {
        throw tooLong();
      }
      if (row.size() == limits.columns()) {
        throw SizeLimits.exceeded(
            row.place(), limits.columns(), "columns", "keep fewer, or check its line ends");
      }
      if (quoted && holdsRows(text, offset, length)) {
        throw new InvalidInputException(
            row.place(row.size(), "")
                + ": the quotation mark before "
                + Excerpts.quoted(new String(text, offset, length))
                + " is not closed on its line: close or remove it.");
      }
      row.add(text, offset, length);
    }

    /** A quoted note may span lines, but lines full of digits are data that a stray quote took. */
    private static boolean holdsRows(char[] text, int offset, int length) {
      int digits = 0;
      int laterCharacters = -1;
      for (int i = offset; i < offset + length; i++) {
        if (laterCharacters >= 0 || text[i] == '\n' || text[i] == '\r') {
          laterCharacters++;
          digits += text[i] >= '0' && text[i] <= '9' ? 1 : 0;
        }
      }
      return digits > 4 && 4L * digits > laterCharacters;
    }

    @Override
    protected Row buildRecord() {
      if (hinted && row.number() == 1) {
        row.clear(1);
      }
      return row;
    }

    // Empty lines go on as data, so that they count toward the limit on rows without any.
    @Override
    protected RecordType getRecordType() {
      return RecordType.DATA;
    }

    @Override
    protected int getFieldCount() {
      return row.size();
    }

    @Override
    protected void setComment(char[] text, int offset, int length) {
      throw new IllegalStateException("No comment strategy is set.");
    }

    @Override
    protected void setEmpty() {}
  }
}
