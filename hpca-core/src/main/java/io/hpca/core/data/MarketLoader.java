package io.hpca.core.data;

import io.hpca.core.InvalidInputException;
import io.hpca.core.data.internal.clean.Alignment;
import io.hpca.core.data.internal.clean.Join;
import io.hpca.core.data.internal.clean.SeriesTable;
import io.hpca.core.data.internal.read.Excerpts;
import io.hpca.core.data.internal.read.FileFormat;
import io.hpca.core.data.internal.read.ReaderSetting;
import io.hpca.core.data.internal.read.cell.ValueKind;
import io.hpca.core.data.internal.read.layout.Dialect;
import io.hpca.core.data.internal.read.layout.FileTable;
import io.hpca.core.data.internal.read.layout.TableReader;
import io.hpca.core.internal.check.NearMatches;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One read from start to end: the files, the benchmark, one calendar, the range, the frequency. */
final class MarketLoader {
  private final ReadSettings settings;
  private final @Nullable ReturnKind kind;
  private final Notices notices = new Notices();
  private final TableReader reader;

  /** {@code kind} is null for prices. */
  MarketLoader(ReadSettings settings, @Nullable ReturnKind kind) {
    this.settings = settings;
    this.kind = kind;
    ValueKind content =
        kind == null ? ValueKind.PRICES : ValueKind.valueOf(kind.name() + "_RETURNS");
    reader =
        new TableReader(
            new Dialect(
                content,
                settings.percent,
                settings.decimalMark,
                settings.dateOrder,
                settings.priceColumn),
            settings.limits,
            notices);
  }

  Panel panel(Path path) {
    SeriesTable table = benchmarkAndAssets(path);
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
      new DataQualityChecks(panel, kind, table.source(), notices).checkValues();
      if (frequency != null) {
        panel =
            kind == null
                ? Resampling.prices(panel, frequency, notices)
                : Resampling.returns(panel, frequency, kind);
      }
    } catch (InvalidInputException e) {
      throw new InvalidInputException(table.source() + ": " + e.getMessage(), e);
    }
    new DataQualityChecks(panel, kind, table.source(), notices).checkCompleteness();
    return panel.with(notices.toList());
  }

  /** The table whose first series is the benchmark. */
  private SeriesTable benchmarkAndAssets(Path path) {
    Path benchmarkFile = settings.benchmarkFile;
    if (benchmarkFile == null && settings.benchmarkSheet != null) {
      throw new InvalidInputException(
          ReaderSetting.BENCHMARK_SHEET
              + " needs "
              + ReaderSetting.BENCHMARK_FILE
              + ": name the workbook there, even if it is the assets' own.");
    }
    FileTable main = reader.read(path, format(settings.sheet, ReaderSetting.SHEET));
    SeriesTable assets = main.table();
    if (benchmarkFile == null) {
      requireAnAsset(main);
      int benchmark = benchmarkColumn(main);
      return assets.withColumns(
          IntStream.concat(IntStream.of(benchmark), others(assets, benchmark)).toArray());
    }
    SeriesTable benchmark =
        benchmarkOf(
            reader.read(
                benchmarkFile, format(settings.benchmarkSheet, ReaderSetting.BENCHMARK_SHEET)));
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

  private FileFormat format(@Nullable String sheet, ReaderSetting sheetSetting) {
    return new FileFormat(settings.encoding, settings.separator, sheet, sheetSetting);
  }

  private static IntStream others(SeriesTable table, int column) {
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
              + ReaderSetting.BENCHMARK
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
              + ReaderSetting.BENCHMARK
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
            + ReaderSetting.BENCHMARK
            + ".");
  }

  /** The series of exactly that name, or else those of that name in any letter case. */
  private static List<Integer> matches(SeriesTable table, String name) {
    List<String> names = table.names();
    return names.contains(name)
        ? List.of(names.indexOf(name))
        : IntStream.range(0, names.size())
            .filter(i -> names.get(i).equalsIgnoreCase(name))
            .boxed()
            .toList();
  }

  private void noteNamesThatDifferInCase(SeriesTable table) {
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

  private static Panel toPanel(SeriesTable table) {
    double[] benchmark = table.rows().stream().mapToDouble(row -> row[0]).toArray();
    SeriesTable assets = table.withColumns(others(table, 0).toArray());
    return new Panel(
        table.isDated() ? Timeline.dated(table.dates()) : Timeline.labelled(table.labels()),
        new Columns(table.names().get(0), assets.names()),
        benchmark,
        assets.rows().toArray(double[][]::new));
  }
}
