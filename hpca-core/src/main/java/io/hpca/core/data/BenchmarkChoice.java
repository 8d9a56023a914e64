package io.hpca.core.data;

import io.hpca.core.InvalidInputException;
import io.hpca.core.data.internal.clean.Join;
import io.hpca.core.data.internal.clean.SeriesTable;
import io.hpca.core.data.internal.read.Excerpts;
import io.hpca.core.data.internal.read.NoticeSink;
import io.hpca.core.data.internal.read.ReaderSetting;
import io.hpca.core.data.internal.read.layout.FileTable;
import io.hpca.core.internal.check.NameMatcher;
import io.hpca.core.internal.check.NearMatches;
import java.util.List;
import java.util.stream.IntStream;

/** Finds the benchmark among the series or in a file of its own, and puts it first. */
final class BenchmarkChoice {
  private final ReadSettings settings;
  private final NoticeSink notices;

  private final String step;

  /** {@code step} is how the user names the benchmark, for messages. */
  BenchmarkChoice(ReadSettings settings, String step, NoticeSink notices) {
    this.step = step;
    this.settings = settings;
    this.notices = notices;
  }

  /** Whether the file has only assets, so that the index weights must give the benchmark. */
  boolean isComputed(FileTable file) {
    IndexWeights weights = settings.indexWeights;
    return weights != null
        && settings.benchmark == null
        && settings.benchmarkFile == null
        && (!file.benchmarkFirst() || weights.lists(file.table().names().get(0)));
  }

  /** The table with a constant in the benchmark's place, under a name that no asset has. */
  static SeriesTable withPlaceholder(SeriesTable assets, double constant) {
    String name = "Index";
    while (assets.names().contains(name)) {
      name += "*";
    }
    return assets.withConstantFirst(name, constant);
  }

  SeriesTable from(FileTable file) {
    requireAnAsset(file);
    int benchmark = benchmarkColumn(file);
    return file.table()
        .withColumns(
            IntStream.concat(IntStream.of(benchmark), others(file.table(), benchmark)).toArray());
  }

  SeriesTable from(FileTable benchmarkFile, FileTable main) {
    SeriesTable benchmark = benchmarkOf(benchmarkFile);
    SeriesTable assets = main.table();
    List<Integer> namesakes = matches(assets, benchmark.names().get(0));
    if (namesakes.size() == 1) {
      requireAnAsset(main);
      notices.skipped(
          assets.source()
              + ": skipped "
              + Excerpts.of(assets.names().get(namesakes.get(0)))
              + ", since the benchmark comes from "
              + benchmark.source()
              + ".");
      assets = assets.withColumns(others(assets, namesakes.get(0)).toArray());
    }
    var join =
        new Join(
            assets.source() + " with " + benchmark.source(),
            assets.names().size() + 1,
            settings.limits);
    join.add(benchmark);
    join.add(assets);
    return join.finish();
  }

  static IntStream others(SeriesTable table, int column) {
    return IntStream.range(0, table.names().size()).filter(other -> other != column);
  }

  private static void requireAnAsset(FileTable file) {
    SeriesTable table = file.table();
    if (table.names().size() < 2) {
      throw new InvalidInputException(
          table.source()
              + " holds only one series, "
              + Excerpts.of(table.names().get(0))
              + ": give a benchmark and its assets in one file, in a folder with one file a ticker, or with "
              + ReaderSetting.BENCHMARK_FILE
              + "."
              + (file.namedAfterFile()
                  ? " Its columns are named like the fields of one ticker: if NAV, LOW or the like"
                      + " is a ticker here, rename that column."
                  : ""));
    }
  }

  private SeriesTable benchmarkOf(FileTable file) {
    String name = settings.benchmark;
    if (file.namedAfterFile() && name != null) {
      return file.table().withNames(List.of(name));
    }
    SeriesTable table = file.table();
    boolean alone = name == null && table.names().size() == 1;
    int column = alone ? 0 : benchmarkColumn(file);
    if (name == null && !alone) {
      notices.assumed(
          table.source()
              + ": took the first of "
              + Excerpts.list(table.names())
              + " as the benchmark. To take another, name it with "
              + step
              + ".");
    }
    return table.withColumns(new int[] {column});
  }

  private int benchmarkColumn(FileTable file) {
    SeriesTable table = file.table();
    String wanted = settings.benchmark;
    if (wanted == null) {
      if (file.benchmarkFirst()) {
        return 0;
      }
      throw new InvalidInputException(
          table.source()
              + " does not show which series is the benchmark: name one of "
              + Excerpts.list(table.names())
              + " with "
              + step
              + ".");
    }
    List<Integer> matches = matches(table, wanted);
    if (matches.size() == 1) {
      return matches.get(0);
    }
    throw new InvalidInputException(
        table.source()
            + " has "
            + (matches.isEmpty()
                ? "no series named "
                : "several series that differ only in letter case from ")
            + Excerpts.quoted(wanted)
            + " (nearest: "
            + Excerpts.list(NearMatches.of(wanted, table.names()))
            + "): name the benchmark with "
            + step
            + ".");
  }

  /**
   * The series of exactly that name, or else those of that name in any letter case, spacing or
   * Unicode form.
   */
  private static List<Integer> matches(SeriesTable table, String name) {
    List<String> names = table.names();
    return names.contains(name)
        ? List.of(names.indexOf(name))
        : IntStream.range(0, names.size())
            .filter(i -> NameMatcher.key(names.get(i)).equals(NameMatcher.key(name)))
            .boxed()
            .toList();
  }
}
