package io.hpca.core.data.internal.read;

import java.io.Closeable;
import java.io.IOException;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The rows of one file, read once from the top. */
public interface Rows extends Closeable {
  /** The next row, valid until the next call, or null at the end. */
  @Nullable Row next() throws IOException;

  /** The file, and the sheet if it has any, for messages. */
  String source();

  /** What stands between the cells, or empty for a sheet, whose cells cannot slip sideways. */
  Optional<Character> separator();
}
