package io.hpca.examples.cli;

import io.hpca.core.internal.text.TextTable;
import io.hpca.examples.report.JsonDocument;
import io.hpca.examples.report.Page;
import io.hpca.examples.report.Results;
import io.hpca.examples.report.Tables;
import io.hpca.examples.study.Trial;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Option;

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

  private final Map<OutputFile, Function<Results, String>> files = new LinkedHashMap<>();

  boolean wantsReport() {
    return report != null;
  }

  void reportByDefaultTo(Path file) {
    report = report == null ? file : report;
  }

  /** Refuses, before any work is done, a file that cannot or must not be written. */
  void checkFiles(List<Path> inputs) {
    check("--report", report, inputs, Page::of);
    check("--weights-csv", weights, inputs, all -> all.trial().comparison().weightsCsv());
    check("--returns-csv", returns, inputs, all -> all.trial().comparison().returnsCsv());
  }

  private void check(
      String option, @Nullable Path path, List<Path> inputs, Function<Results, String> content) {
    if (path == null) {
      return;
    }
    var file = new OutputFile(option, path);
    if (inputs.stream().anyMatch(file::replaces)) {
      throw OutputFile.refusal(option, path, "that file is an input: name another");
    }
    if (inputs.stream().anyMatch(file::joins)) {
      throw OutputFile.refusal(
          option, path, "the files in that folder are read as market data: name another folder");
    }
    if (files.keySet().stream().anyMatch(file::replaces)) {
      throw OutputFile.refusal(option, path, "another output goes there: name another");
    }
    files.put(file, content);
  }

  /** Prints the results, with the study's tables if asked, and writes the checked files. */
  void deliver(Results results, boolean studyTables, CommandLine command) {
    PrintWriter out = command.getOut();
    PrintWriter err = command.getErr();
    Trial trial = results.trial();
    var notices = new ArrayList<>(trial.notices());
    results.study().ifPresent(study -> notices.addAll(study.notices()));
    notices.forEach(
        notice -> err.println("Notice: " + TextTable.printable(notice.replace('\n', ' '))));
    if (json) {
      out.println(Json.of(JsonDocument.of(results)));
    } else {
      String market = results.simulated() ? " (a simulated market)" : "";
      out.println(TextTable.printable("Tracking " + trial.market().benchmarkName() + market));
      out.println(trial.comparison());
      var tables = new ArrayList<>(Tables.of(trial));
      if (studyTables) {
        tables.addAll(Tables.of(results.study().orElseThrow()));
      }
      tables.forEach(table -> out.println("\n" + table.text()));
    }
    files.forEach(
        (file, content) -> {
          file.write(content.apply(results));
          err.println(TextTable.printable("Wrote " + file + "."));
        });
  }
}
