package io.hpca.core.data.internal.read;

import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Bytes to read: a file, a stream or a member of an archive.
 *
 * @param source its name in messages
 * @param fileName its name without any folder
 * @param opener the way to its bytes, which may serve only once
 * @param file the file or folder, if it is one
 * @param depth the number of archives around it
 */
public record Input(String source, String fileName, Opener opener, @Nullable Path file, int depth) {
  private static final Pattern EXTENSION =
      Pattern.compile(
          "(\\.(csv|tsv|txt|tab|dat|xlsx|xlsm|xls|parquet|pq))?(\\.gz|\\.zip)?$",
          Pattern.CASE_INSENSITIVE);
  private static final Pattern SECOND_CHOICE = Pattern.compile("(?is).*\\.(parquet|pq|zip)");

  /** Opens the bytes. */
  public interface Opener {
    InputStream open() throws IOException;
  }

  public static Input of(Path path) {
    return new Input(
        Sources.name(path),
        String.valueOf(path.getFileName()),
        () -> Files.newInputStream(path),
        path,
        0);
  }

  /** A stream that its owner closes. */
  public static Input of(InputStream stream) {
    InputStream borrowed =
        new FilterInputStream(Objects.requireNonNull(stream)) {
          @Override
          public void close() {}
        };
    return new Input("The stream", "Stream", () -> borrowed, null, 0);
  }

  /** The file's name without its extensions. */
  public String stem() {
    String stem = EXTENSION.matcher(fileName).replaceFirst("");
    return stem.isEmpty() ? fileName : stem;
  }

  /** Whether it is hidden, or the lock file of an open workbook. */
  boolean isHidden() {
    return fileName.startsWith(".") || fileName.startsWith("~$");
  }

  boolean isFolder() {
    return file != null && Files.isDirectory(file);
  }

  /**
   * The members of a folder or archive that are named like tables. Beside other tables, an archive
   * or a Parquet file is most often their source or their copy.
   */
  public static List<Input> tablesAmong(List<Input> members) {
    List<Input> tables =
        members.stream()
            .filter(each -> !each.stem().equals(each.fileName) && !each.isFolder())
            .toList();
    List<Input> plain =
        tables.stream().filter(each -> !SECOND_CHOICE.matcher(each.fileName).matches()).toList();
    return plain.stream().allMatch(Input::isReadMe) ? tables : plain;
  }

  boolean isReadMe() {
    return stem().matches("(?i)read_?me|licen[cs]e");
  }
}
