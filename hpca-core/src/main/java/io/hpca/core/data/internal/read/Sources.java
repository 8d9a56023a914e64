package io.hpca.core.data.internal.read;

import com.google.common.io.Closer;
import io.hpca.core.InvalidInputException;
import io.hpca.core.internal.text.TextTable;
import java.io.EOFException;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.zip.ZipException;
import org.jspecify.annotations.Nullable;

/** Opens a file that holds one table, and words the failures of reading. */
public final class Sources {
  private Sources() {}

  /** The rows of a file, or of the one table in an archive. */
  public static Rows open(Path file, FileFormat format, SizeLimits limits, NoticeSink notices)
      throws IOException {
    Closer resources = Closer.create();
    try {
      OpenInput opened = resources.register(OpenInput.of(Input.of(file), limits));
      if (opened.hasMembers()) {
        Optional<Input> only = opened.onlyTable();
        if (only.isPresent()) {
          opened = resources.register(opened.open(only.get()));
        }
      }
      if (opened.hasMembers()) {
        throw new InvalidInputException(
            name(file)
                + " is a folder or an archive, and not one table: name the one file to read.");
      }
      return new OwningRows(opened.rows(format, notices), resources);
    } catch (IOException | RuntimeException e) {
      resources.close();
      throw e;
    }
  }

  private record OwningRows(Rows rows, Closer resources) implements Rows {
    @Override
    public @Nullable Row next() throws IOException {
      Row row = rows.next();
      if (row != null) {
        row.requireCalculated(column -> true);
      }
      return row;
    }

    @Override
    public String source() {
      return rows.source();
    }

    @Override
    public Optional<Character> separator() {
      return rows.separator();
    }

    @Override
    public void close() throws IOException {
      resources.close();
    }
  }

  /** The path as messages give it. */
  public static String name(Path path) {
    return TextTable.printable(path.toString());
  }

  /** The library's exception for a failure of the file system or of unpacking. */
  public static InvalidInputException unreadable(Path path, IOException cause) {
    return unreadable(name(path), cause);
  }

  /** The same for an input of that name. */
  public static InvalidInputException unreadable(String source, IOException cause) {
    String problem;
    if (cause instanceof NoSuchFileException) {
      problem = "does not exist: check the path";
    } else if (cause instanceof AccessDeniedException) {
      problem = "may not be read: check its permissions";
    } else if (cause instanceof ZipException || cause instanceof EOFException) {
      problem = "is damaged or cut short: save or fetch it again";
    } else {
      problem =
          "cannot be read ("
              + TextTable.printable(String.valueOf(cause.getMessage()))
              + "): check the file";
    }
    return new InvalidInputException(source + " " + problem + ".", cause);
  }
}
