package io.hpca.core.data.internal.clean;

import io.hpca.core.InvalidInputException;
import io.hpca.core.data.internal.read.Excerpts;
import io.hpca.core.data.internal.read.NoticeSink;
import io.hpca.core.data.internal.read.Row;
import io.hpca.core.data.internal.read.SizeLimits;
import io.hpca.core.data.internal.read.cell.ValueCodes;
import io.hpca.core.data.internal.read.cell.ValueKind;
import io.hpca.core.internal.check.Require;
import java.time.LocalDate;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Prices from memory, gathered as the rows of a long table are. */
public final class PriceRows {
  private final String source;
  private final Grid grid;
  private final Map<LocalDate, Integer> periods = new LinkedHashMap<>();
  private final Map<String, Integer> columns = new LinkedHashMap<>();
  private final ValueCodes codes = new ValueCodes(ValueKind.PRICES, false, List.of(), false);

  public PriceRows(String source, SizeLimits limits) {
    this.source = source;
    grid = new Grid(source, 0, limits);
  }

  public String source() {
    return source;
  }

  public void add(LocalDate date, String asset, double price) {
    Objects.requireNonNull(date, "date");
    String name = Row.strip(Objects.requireNonNull(asset, "asset"));
    if (name.isEmpty() || name.length() > SizeLimits.NAME_LENGTH) {
      throw Require.refusal(
          "The asset at " + date,
          Excerpts.quoted(asset),
          "a name of 1 to " + SizeLimits.NAME_LENGTH + " characters");
    }
    if (Double.isInfinite(price)) {
      throw Require.refusal(
          "The price of " + Excerpts.of(name) + " at " + date,
          price,
          "a finite price, or NaN for a missing one");
    }
    int column = columns.computeIfAbsent(name, unseen -> grid.addColumn());
    int period = periods.getOrDefault(date, periods.size());
    // Any NaN of the caller's must become the usual one, and not the mark of an absent row.
    double value = Double.isNaN(price) ? Double.NaN : codes.decode(price);
    if (!grid.put(period, column, value)) {
      throw new InvalidInputException(
          source
              + ": "
              + date
              + " occurs twice for "
              + Excerpts.of(name)
              + ", with "
              + grid.row(period)[column]
              + " and then "
              + value
              + ": add one price a date and asset.");
    }
    periods.putIfAbsent(date, period);
  }

  /** A table of the prices so far, which shares nothing with these rows. */
  public SeriesTable toTable(NoticeSink notices) {
    if (periods.isEmpty()) {
      throw new InvalidInputException(
          source + " has no prices: add those of a benchmark and its assets.");
    }
    codes.report(source, notices);
    grid.reportRepeats(notices);
    List<LocalDate> dates = List.copyOf(periods.keySet());
    return new SeriesTable(
            source,
            List.copyOf(columns.keySet()),
            dates.stream().map(LocalDate::toString).toList(),
            dates,
            grid.copyOfRows())
        .sortedByDate();
  }
}
