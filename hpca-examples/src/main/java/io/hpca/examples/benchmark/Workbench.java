package io.hpca.examples.benchmark;

import io.hpca.core.data.Prices;
import io.hpca.core.data.Returns;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/** What suites share: the markets, other processes and Markdown tables. */
final class Workbench {
  /** Ends a suite that needs what this machine does not have. */
  static final class MissingInput extends RuntimeException {
    private static final long serialVersionUID = 1;

    MissingInput(String message) {
      super(message);
    }
  }

  private final Path folder;
  private final boolean simulated;

  private Workbench(Path folder, boolean simulated) {
    this.folder = folder;
    this.simulated = simulated;
  }

  static Workbench on(Path folder) {
    return new Workbench(folder, false);
  }

  /** Writes each data file when it is first asked for, into a folder that goes with the JVM. */
  static Workbench simulated() throws IOException {
    Path folder = Files.createTempDirectory("hpca-simulated");
    folder.toFile().deleteOnExit();
    Files.createDirectory(folder.resolve("data")).toFile().deleteOnExit();
    return new Workbench(folder, true);
  }

  /** A file of the clone, such as {@code .ci/build-release}. */
  static Path projectFile(String name) {
    return Path.of(System.getProperty("hpca.launcher", "./hpca")).resolveSibling(name);
  }

  /** A file below the data folder, such as {@code data/indtrack1.csv}. */
  Path file(String name) {
    Path file = folder.resolve(name);
    if (Files.exists(file)) {
      return file;
    }
    if (!simulated || !name.startsWith("data/")) {
      throw new MissingInput("it needs " + name + " in the data folder.");
    }
    file.toFile().deleteOnExit();
    try {
      return Files.write(file, StandInMarket.lines(file.getFileName().toString()));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The log-returns of a price file in {@code data/}. */
  Returns market(String name) {
    return Prices.read(file("data/" + name)).logReturns();
  }

  /** The start of a command line for a new JVM with this class path; add options and a class. */
  static List<String> java() {
    return java(System.getProperty("java.class.path"));
  }

  static List<String> java(String classPath) {
    Path java = Path.of(System.getProperty("java.home"), "bin", "java");
    return new ArrayList<>(List.of(java.toString(), "-cp", classPath));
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
