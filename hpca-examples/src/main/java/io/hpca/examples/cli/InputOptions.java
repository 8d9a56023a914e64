package io.hpca.examples.cli;

import io.hpca.core.data.Prices;
import io.hpca.core.data.Returns;
import java.io.PrintWriter;
import java.nio.file.Path;
import picocli.CommandLine.Parameters;

/** The market file and how to read it. */
final class InputOptions {
  @Parameters(index = "0", paramLabel = "FILE", description = "Prices of a benchmark and assets.")
  private Path file;

  /** The file's returns. Says on {@code err} what was read. */
  Returns read(PrintWriter err) {
    Returns returns = Prices.read(file).logReturns();
    err.println("Read " + returns + ".");
    return returns;
  }
}
