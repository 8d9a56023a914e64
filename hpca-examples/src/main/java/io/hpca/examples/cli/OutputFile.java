package io.hpca.examples.cli;

import io.hpca.core.internal.io.AtomicFile;
import io.hpca.core.internal.text.TextTable;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.stream.Stream;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;

/** A file that an option names for output. It never replaces an input or another output. */
final class OutputFile {
  /** The labels of options that name an output start so, as in {@code OUT.html}. */
  private static final String OUTPUT_LABEL = "OUT";

  private final AtomicFile file;

  /** Refuses, before any work is done, a file that cannot or must not be written. */
  OutputFile(String option, Path path, CommandSpec command) {
    this.file = new AtomicFile(option, path);
    try {
      for (ArgSpec arg : command.args()) {
        for (Path other : paths(arg)) {
          if (!arg.paramLabel().startsWith(OUTPUT_LABEL)) {
            checkAgainstInput(other);
          } else if (!arg.equals(command.findOption(option)) && isTarget(other)) {
            throw file.refusal("another output goes there: name another");
          }
        }
      }
    } catch (IOException e) {
      throw file.cannotWrite(e);
    }
  }

  private static List<Path> paths(ArgSpec arg) {
    Object value = arg.getValue();
    Stream<?> values = value instanceof Collection<?> all ? all.stream() : Stream.ofNullable(value);
    return values.filter(Path.class::isInstance).map(Path.class::cast).toList();
  }

  private void checkAgainstInput(Path input) throws IOException {
    Path target = file.target();
    boolean joinsTheSeries =
        Files.isDirectory(input)
            && input.toRealPath().equals(target.getParent())
            && !target.toString().endsWith(".html");
    if (Files.exists(target) && (joinsTheSeries || isTarget(input))) {
      throw file.refusal("that file is an input: name another");
    }
    if (joinsTheSeries) {
      throw file.refusal("the files in that folder are read as market data: name another folder");
    }
  }

  private boolean isTarget(Path other) throws IOException {
    if (Files.exists(other)) {
      return Files.exists(file.target()) && Files.isSameFile(other, file.target());
    }
    Path folder = other.toAbsolutePath().getParent();
    return folder != null
        && Files.isDirectory(folder)
        && folder.toRealPath().resolve(other.getFileName()).equals(file.target());
  }

  /** Writes the file, whole or not at all, and says so. */
  void write(String text, PrintWriter err) {
    file.write(text);
    err.println(TextTable.printable("Wrote " + file + "."));
  }
}
