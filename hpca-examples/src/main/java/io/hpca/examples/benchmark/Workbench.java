package io.hpca.examples.benchmark;

import io.hpca.core.data.Prices;
import io.hpca.core.data.Returns;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/** What suites share: the markets, other processes and Markdown tables. */
final class Workbench {
  private final Path folder;

  Workbench(Path folder) {
    this.folder = folder;
  }

  /** A file below the folder, such as {@code data/indtrack1.csv}. */
  Path file(String name) {
    return folder.resolve(name);
  }

  /** The log-returns of a price file in {@code data/}. */
  Returns market(String name) {
    return Prices.read(file("data/" + name)).logReturns();
  }

  /** The start of a command line for a new JVM with this class path; add options and a class. */
  static List<String> java() {
    Path java = Path.of(System.getProperty("java.home"), "bin", "java");
    return new ArrayList<>(List.of(java.toString(), "-cp", System.getProperty("java.class.path")));
  }

  static double median(double[] values) {
    double[] sorted = Arrays.stream(values).sorted().toArray();
    return (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
  }

  /** Runs a process to its end, and returns both of its output streams as one text. */
  static String output(ProcessBuilder command) throws IOException, InterruptedException {
    Process process = command.redirectErrorStream(true).start();
    String text = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    if (process.waitFor() != 0) {
      throw new IOException(command.command() + " failed:\n" + text);
    }
    return text;
  }

  /** Starts a table. */
  static void header(String... cells) {
    System.out.println();
    row(cells);
    row(Collections.nCopies(cells.length, "---").toArray(String[]::new));
  }

  static void row(String... cells) {
    System.out.println("| " + String.join(" | ", cells) + " |");
  }
}
