package io.hpca.examples.cli;

import io.hpca.core.data.Notice;
import io.hpca.core.internal.text.TextTable;
import io.hpca.core.report.ComparisonReport;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Where the results of {@code backtest} and {@code demo} go. */
final class ResultOptions {
  @Option(
      names = "--report",
      paramLabel = "OUT.html",
      description = "Write the results and the paper's study as one page that works offline.")
  private @Nullable Path report;

  @Option(
      names = "--weights-csv",
      paramLabel = "OUT.csv",
      description = "Write the weights of every rebalance.")
  private @Nullable Path weights;

  @Option(
      names = "--returns-csv",
      paramLabel = "OUT.csv",
      description = "Write the returns of every period.")
  private @Nullable Path returns;

  @Option(names = "--json", description = "Print everything as JSON at full precision.")
  private boolean json;

  @Spec(Spec.Target.MIXEE)
  private CommandSpec command;

  private final Map<OutputFile, Function<ComparisonReport, String>> files = new LinkedHashMap<>();

  boolean wantsReport() {
    return report != null;
  }

  void reportByDefaultTo(Path file) {
    report = report == null ? file : report;
  }

  /** Refuses, before any work is done, a file that cannot or must not be written. */
  void checkFiles() {
    check("--report", report, all -> OptionNames.in(all.html()));
    check("--weights-csv", weights, all -> all.comparison().weightsCsv());
    check("--returns-csv", returns, all -> all.comparison().returnsCsv());
  }

  private void check(
      String option, @Nullable Path path, Function<ComparisonReport, String> content) {
    if (path != null) {
      files.put(new OutputFile(option, path, command), content);
    }
  }

  /**
   * Prints the results and writes the checked files.
   *
   * @param printed what the terminal shows without {@code --json}
   */
  void deliver(ComparisonReport all, ComparisonReport printed) {
    PrintWriter err = command.commandLine().getErr();
    // Reading the market has shown its own notices.
    List<String> shown =
        all.comparison().results().values().stream()
            .flatMap(result -> result.market().notices().stream())
            .map(Notice::message)
            .toList();
    all.notices().stream()
        .filter(notice -> shown.stream().noneMatch(notice::endsWith))
        .map(notice -> TextTable.printable(OptionNames.in(notice).replace('\n', ' ')))
        .forEach(notice -> err.println("Notice: " + notice));
    command.commandLine().getOut().println(json ? OptionNames.in(all.json()) : printed);
    files.forEach((file, content) -> file.write(content.apply(all), err));
  }
}
