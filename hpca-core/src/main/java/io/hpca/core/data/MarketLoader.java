package io.hpca.core.data;

import io.hpca.core.InvalidInputException;
import io.hpca.core.data.internal.clean.Alignment;
import io.hpca.core.data.internal.clean.DataQualityChecks;
import io.hpca.core.data.internal.clean.MarketValues;
import io.hpca.core.data.internal.clean.NameVariants;
import io.hpca.core.data.internal.clean.NonPositivePrices;
import io.hpca.core.data.internal.clean.PriceRows;
import io.hpca.core.data.internal.clean.SeriesTable;
import io.hpca.core.data.internal.read.FileFormat;
import io.hpca.core.data.internal.read.Input;
import io.hpca.core.data.internal.read.ReaderSetting;
import io.hpca.core.data.internal.read.cell.ValueKind;
import io.hpca.core.data.internal.read.layout.Dialect;
import io.hpca.core.data.internal.read.layout.FileTable;
import io.hpca.core.data.internal.read.layout.TableReader;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One read from start to end, whatever the source: the benchmark, one calendar, the range, the
 * checks, the frequency.
 */
final class MarketLoader {
  private final ReadSettings settings;
  private final @Nullable ReturnKind kind;
  private final ValueKind valueKind;
  private final Notices notices = new Notices();
  private final PanelNotices.Collector rowNotices = new PanelNotices.Collector();
  private final NonPositivePrices nonPositive = new NonPositivePrices();
  private final TableReader reader;

  /** {@code kind} is null for prices. */
  MarketLoader(ReadSettings settings, @Nullable ReturnKind kind) {
    if (settings.benchmarkFile == null && settings.benchmarkSheet != null) {
      throw new InvalidInputException(
          ReaderSetting.BENCHMARK_SHEET
              + " needs "
              + ReaderSetting.BENCHMARK_FILE
              + ": name the workbook there, even if it is the assets' own.");
    }
    this.settings = settings;
    this.kind = kind;
    valueKind =
        kind == null
            ? ValueKind.PRICES
            : kind == ReturnKind.LOG ? ValueKind.LOG_RETURNS : ValueKind.SIMPLE_RETURNS;
    var dialect =
        new Dialect(
            valueKind,
            settings.percent,
            settings.decimalMark,
            settings.dateOrder,
            settings.priceColumn,
            settings.benchmark);
    reader = new TableReader(dialect, settings.limits, notices, nonPositive);
  }

  Panel load(Input input) {
    try {
      return load(
          reader.read(input, format(settings.sheet, ReaderSetting.SHEET)),
          ReaderSetting.BENCHMARK.toString());
    } catch (OutOfMemoryError e) {
      // The limits cover what the reader allocates, but not the JDK's XML and zip parsers.
      throw settings.limits.outOfHeap(input.source());
    }
  }

  Panel load(PriceRows rows) {
    return load(new FileTable(rows.toTable(notices), false, false), "Prices.Builder.benchmark");
  }

  private Panel load(FileTable read, String benchmarkStep) {
    var file =
        new FileTable(
            NameVariants.join(read.table(), notices), read.benchmarkFirst(), read.namedAfterFile());
    var choice = new BenchmarkChoice(settings, benchmarkStep, notices);
    Path benchmarkFile = settings.benchmarkFile;
    boolean computed = choice.isComputed(file);
    SeriesTable table;
    if (computed) {
      table = BenchmarkChoice.withPlaceholder(file.table(), kind == null ? 1 : 0);
    } else if (benchmarkFile == null) {
      table = choice.from(file);
    } else {
      table =
          choice.from(
              reader.read(
                  Input.of(benchmarkFile),
                  format(settings.benchmarkSheet, ReaderSetting.BENCHMARK_SHEET)),
              file);
    }
    Panel panel = toPanel(clean(table));
    try {
      return finish(panel, table.source(), computed);
    } catch (InvalidInputException e) {
      throw new InvalidInputException(table.source() + ": " + e.getMessage(), e);
    }
  }

  private FileFormat format(@Nullable String sheet, ReaderSetting sheetSetting) {
    return new FileFormat(settings.encoding, settings.separator, sheet, sheetSetting);
  }

  /** The table on one calendar, within the range. */
  private SeriesTable clean(SeriesTable table) {
    if (kind != null) {
      return new Alignment(table, notices).returns().within(settings.from, settings.to);
    }
    nonPositive.removeZeros(table);
    SeriesTable kept =
        new Alignment(table, notices)
            .prices(
                settings.holidays != Holidays.NONE,
                settings.holidays == Holidays.ALL_GAPS,
                settings.frequency != null)
            .within(settings.from, settings.to);
    nonPositive.refuseNegatives(kept);
    nonPositive.bookLosses(kept, settings.to, rowNotices);
    nonPositive.reportZeros(kept, notices);
    return kept;
  }

  private Panel finish(Panel cleaned, String source, boolean computesBenchmark) {
    Panel panel = cleaned;
    if (!settings.from.equals(LocalDate.MIN) || !settings.to.equals(LocalDate.MAX)) {
      // The table is cut already, unless the range cannot be had, which this refuses.
      panel = Resampling.between(panel, settings.from, settings.to);
    }
    IndexWeights weights = settings.indexWeights;
    if (weights != null) {
      panel =
          computesBenchmark
              ? panel.withBenchmarkFrom(weights, kind)
              : panel.withIndexWeights(weights, kind);
    }
    checks(panel, source).checkValues(rowNotices);
    panel = panel.with(rowNotices.finish(panel.rows.length).plus(panel.notices.toList()));
    Frequency frequency = settings.frequency;
    if (frequency != null) {
      panel =
          kind == null
              ? Resampling.prices(panel, frequency, notices)
              : Resampling.returns(panel, frequency, kind);
    }
    checks(panel, source).checkCompleteness(panel.timeline.dates().orElse(List.of()));
    return panel.withMore(notices.toList());
  }

  private DataQualityChecks checks(Panel panel, String source) {
    return new DataQualityChecks(
        new MarketValues(
            source,
            panel.columns.benchmark(),
            panel.columns.assets(),
            panel.timeline.labels(),
            panel.benchmark,
            panel.rows,
            valueKind),
        notices);
  }

  private static Panel toPanel(SeriesTable table) {
    double[] benchmark = table.rows().stream().mapToDouble(row -> row[0]).toArray();
    SeriesTable assets = table.withColumns(BenchmarkChoice.others(table, 0).toArray());
    return new Panel(
        table.isDated() ? Timeline.dated(table.dates()) : Timeline.labelled(table.labels()),
        new Columns(table.names().get(0), assets.names()),
        benchmark,
        assets.rows().toArray(double[][]::new));
  }
}
