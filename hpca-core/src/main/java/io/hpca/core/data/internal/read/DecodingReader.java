package io.hpca.core.data.internal.read;

import com.google.common.collect.ImmutableMap;
import io.hpca.core.InvalidInputException;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.nio.charset.StandardCharsets;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Decodes text strictly. Without a mark or a setting it takes UTF-8, and changes to Windows-1252 at
 * the first byte that UTF-8 forbids, as long as all before it was ASCII.
 */
public final class DecodingReader extends Reader {
  /** Small, since the JIT vectorises the JDK's decoder only after some thousand calls. */
  private static final int BLOCK = 1 << 11;

  private static final Charset WINDOWS = Charset.forName("windows-1252");

  /** Each byte-order mark comes before any that it starts with. */
  private static final ImmutableMap<String, String> MARKS =
      ImmutableMap.of(
          "\u00ef\u00bb\u00bf", "UTF-8",
          "\u00ff\u00fe\0\0", "UTF-32LE",
          "\0\0\u00fe\u00ff", "UTF-32BE",
          "\u00ff\u00fe", "UTF-16LE",
          "\u00fe\u00ff", "UTF-16BE");

  private final InputStream input;
  private final String source;
  private final NoticeSink notices;
  private final ByteBuffer bytes = ByteBuffer.allocate(BLOCK).flip();
  private final CharBuffer chars = CharBuffer.allocate(BLOCK).flip();
  private CharsetDecoder decoder;
  private boolean mayBeWindows;
  private boolean ended;
  private long offset;

  /** Takes the stream's first bytes as {@code head}, one character each. */
  public DecodingReader(
      InputStream input, String head, @Nullable Charset stated, String source, NoticeSink notices)
      throws IOException {
    this.input = input;
    this.source = source;
    this.notices = notices;
    Optional<String> mark = MARKS.keySet().stream().filter(head::startsWith).findFirst();
    Charset known = stated == null ? unmarkedUtf16(head) : stated;
    if (mark.isPresent()) {
      known = Charset.forName(MARKS.get(mark.get()));
      offset = input.readNBytes(mark.get().length()).length;
    }
    mayBeWindows = known == null;
    decoder = (known == null ? StandardCharsets.UTF_8 : known).newDecoder();
  }

  /** In UTF-16 every other byte of digits, separators and Latin letters is zero. */
  private static @Nullable Charset unmarkedUtf16(String head) {
    int[] zeros = new int[2];
    for (int i = 0; i < head.length(); i++) {
      zeros[i % 2] += head.charAt(i) == 0 ? 1 : 0;
    }
    if (Math.abs(zeros[0] - zeros[1]) <= head.length() / 8) {
      return null;
    }
    return zeros[0] > zeros[1] ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE;
  }

  @Override
  public int read(char[] target, int from, int length) throws IOException {
    while (!chars.hasRemaining()) {
      if (ended && !bytes.hasRemaining()) {
        return -1;
      }
      decodeMore();
    }
    int count = Math.min(length, chars.remaining());
    chars.get(target, from, count);
    return count;
  }

  private void decodeMore() throws IOException {
    bytes.compact();
    int room = bytes.remaining();
    int count = input.readNBytes(bytes.array(), bytes.position(), room);
    ended = count < room;
    bytes.position(bytes.position() + count).flip();
    CoderResult result = decoder.decode(bytes, chars.clear(), ended);
    chars.flip();
    offset += bytes.position();
    mayBeWindows &= chars.limit() == bytes.position();
    if (result.isError() && mayBeWindows) {
      mayBeWindows = false;
      decoder = WINDOWS.newDecoder();
      notices.assumed(
          source
              + " is not UTF-8 and was read as Windows-1252: if names look wrong, set "
              + ReaderSetting.ENCODING
              + ".");
    } else if (result.isError()) {
      throw new InvalidInputException(
          source
              + " is not text in "
              + decoder.charset()
              + " at byte "
              + (offset + 1)
              + ": save it as CSV in UTF-8, or name its encoding with "
              + ReaderSetting.ENCODING
              + ".");
    }
  }

  @Override
  public void close() throws IOException {
    input.close();
  }
}
