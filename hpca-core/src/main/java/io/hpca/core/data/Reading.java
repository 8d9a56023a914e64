package io.hpca.core.data;

import io.hpca.core.InvalidInputException;
import io.hpca.core.data.internal.cell.Content;
import io.hpca.core.data.internal.cell.PartOrder;
import io.hpca.core.data.internal.layout.Dialect;
import io.hpca.core.data.internal.layout.FileTable;
import io.hpca.core.data.internal.layout.TableReader;
import io.hpca.core.data.internal.source.Excerpts;
import io.hpca.core.data.internal.source.FileFormat;
import io.hpca.core.data.internal.source.Setting;
import io.hpca.core.data.internal.table.Alignment;
import io.hpca.core.data.internal.table.Join;
import io.hpca.core.data.internal.table.Table;
import io.hpca.core.internal.check.NearMatches;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One read from start to end: the files, the benchmark, one calendar, the range, the frequency. */
final class Reading {
  private final ReadSettings settings;
  private final @Nullable ReturnKind kind;
  private final Notices notices = new Notices();
  private final TableReader reader;

  /** {@code kind} is null for prices. */
  Reading(ReadSettings settings, @Nullable ReturnKind kind) {
    this.settings = settings;
    this.kind = kind;
    Content content = kind == null ? Content.PRICES : Content.valueOf(kind.name() + "_RETURNS");
    PartOrder order =
        settings.dateOrder == null ? null : PartOrder.valueOf(settings.dateOrder.name());
    reader =
        new TableReader(
            new Dialect(
                content, settings.percent, settings.decimalMark, order, settings.priceColumn),
            settings.limits,
            notices);
  }

  Panel panel(Path path) {
    Table table = benchmarkAndAssets(path);
    noteNamesThatDifferInCase(table);
    var alignment = new Alignment(table, notices);
    Frequency frequency = settings.frequency;
    Panel panel =
        toPanel(
            kind == null
                ? alignment.prices(
                    settings.holidays != Holidays.NONE,
                    settings.holidays == Holidays.ALL_GAPS,
                    frequency != null)
                : alignment.returns());
    try {
      if (!settings.from.equals(LocalDate.MIN) || !settings.to.equals(LocalDate.MAX)) {
        panel = Resampling.between(panel, settings.from, settings.to);
      }
      new Doubts(panel, kind, table.source(), notices).checkValues();
      if (frequency != null) {
        panel =
            kind == null
                ? Resampling.prices(panel, frequency, notices)
                : Resampling.returns(panel, frequency, kind);
      }
    } catch (InvalidInputException e) {
      throw new InvalidInputException(table.source() + ": " + e.getMessage(), e);
    }
    new Doubts(panel, kind, table.source(), notices).checkCompleteness();
    return panel.with(notices.toList());
  }

  /** The table whose first series is the benchmark. */
  private Table benchmarkAndAssets(Path path) {
    Path benchmarkFile = settings.benchmarkFile;
    if (benchmarkFile == null && settings.benchmarkSheet != null) {
      throw new InvalidInputException(
          Setting.BENCHMARK_SHEET
              + " needs "
              + Setting.BENCHMARK_FILE
              + ": name the workbook there, even if it is the assets' own.");
    }
    FileTable main = reader.read(path, format(settings.sheet, Setting.SHEET));
    Table assets = main.table();
    if (benchmarkFile == null) {
      requireAnAsset(main);
      int benchmark = benchmarkColumn(main);
      return assets.withColumns(
          IntStream.concat(IntStream.of(benchmark), others(assets, benchmark)).toArray());
    }
    Table benchmark =
        benchmarkOf(
            reader.read(benchmarkFile, format(settings.benchmarkSheet, Setting.BENCHMARK_SHEET)));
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

  private FileFormat format(@Nullable String sheet, Setting sheetSetting) {
    return new FileFormat(settings.encoding, settings.separator, sheet, sheetSetting);
  }

  private static IntStream others(Table table, int column) {
    return IntStream.range(0, table.names().size()).filter(other -> other != column);
  }

  private static void requireAnAsset(FileTable file) {
    Table table = file.table();
    if (table.names().size() < 2) {
      throw new InvalidInputException(
          table.source()
              + " holds only one series, "
              + Excerpts.of(table.names().get(0))
              + ": give a benchmark and its assets in one file, in a folder with one file a ticker, or with "
              + Setting.BENCHMARK_FILE
              + "."
              + (file.namedAfterFile()
                  ? " Its columns are named like the fields of one ticker: if NAV, LOW or the like"
                      + " is a ticker here, rename that column."
                  : ""));
    }
  }

  private Table benchmarkOf(FileTable file) {
    String name = settings.benchmark;
    if (file.namedAfterFile() && name != null) {
      return file.table().withNames(List.of(name));
    }
    Table table = file.table();
    boolean alone = name == null && table.names().size() == 1;
    int column = alone ? 0 : benchmarkColumn(file);
    if (name == null && !alone) {
      notices.assumed(
          table.source()
              + ": took the first of "
              + Excerpts.list(table.names())
              + " as the benchmark. To take another, name it with "
              + Setting.BENCHMARK
              + ".");
    }
    return table.withColumns(new int[] {column});
  }

  private int benchmarkColumn(FileTable file) {
    Table table = file.table();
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
              + Setting.BENCHMARK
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
            + Setting.BENCHMARK
            + ".");
  }

  /** The series of exactly that name, or else those of that name in any letter case. */
  private static List<Integer> matches(Table table, String name) {
    List<String> names = table.names();
    return names.contains(name)
        ? List.of(names.indexOf(name))
        : IntStream.range(0, names.size())
            .filter(i -> names.get(i).equalsIgnoreCase(name))
            .boxed()
            .toList();
  }

  private void noteNamesThatDifferInCase(Table table) {
    var spellings = new HashMap<String, String>();
    for (String name : table.names()) {
      String other = spellings.putIfAbsent(name.toLowerCase(Locale.ROOT), name);
      if (other != null) {
        notices.assumed(
            table.source()
                + ": read "
                + Excerpts.quoted(other)
                + " and "
                + Excerpts.quoted(name)
                + " as two series, though they differ only in letter case.");
      }
    }
  }

  private static Panel toPanel(Table table) {
    double[] benchmark = table.rows().stream().mapToDouble(row -> row[0]).toArray();
    Table assets = table.withColumns(others(table, 0).toArray());
    return new Panel(
        table.isDated() ? Timeline.dated(table.dates()) : Timeline.labelled(table.labels()),
        new Columns(table.names().get(0), assets.names()),
        benchmark,
        assets.rows().toArray(double[][]::new));
  }
}
