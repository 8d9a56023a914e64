package io.hpca.core.data.internal.read.layout;

import com.google.common.collect.Iterables;
import io.hpca.core.InvalidInputException;
import io.hpca.core.data.internal.clean.Grid;
import io.hpca.core.data.internal.read.Excerpts;
import io.hpca.core.data.internal.read.NoticeSink;
import io.hpca.core.data.internal.read.Row;
import io.hpca.core.data.internal.read.SizeLimits;
import io.hpca.core.data.internal.read.cell.ValueReader;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Tells which series each row of a long table belongs to, and names the series. */
final class LongSeries {
  private static final int MOST_TICKERS = 100;

  /** A series, and the periods in which it has had each ticker. */
  private record Listing(String key, int column, Map<String, BitSet> periodsByTicker) {}

  private record LastTicker(Listing listing, String ticker, int row) {}

  private final Layout.Keys keys;
  private final Grid grid;
  private final Map<String, Listing> listings = new LinkedHashMap<>();
  private int tickerColumn;
  private @Nullable Row firstRow;

  LongSeries(Layout.Keys keys, Grid grid) {
    this.keys = keys;
    this.grid = grid;
    tickerColumn = keys.ticker();
  }

  /** The row's ticker, or its permanent identifier if it has none. */
  String tickerOf(Row row) {
    String ticker = row.text(tickerColumn);
    return ticker.isEmpty() ? idOf(row) : ticker;
  }

  private String idOf(Row row) {
    return switch (keys.permanentId().size()) {
      case 0 -> "";
      case 1 -> row.text(keys.permanentId().get(0));
      default -> row.text(keys.permanentId().get(0)) + row.text(keys.permanentId().get(1));
    };
  }

  /** The column of the grid for the row's series, which is added if it is new. */
  int columnOf(Row row, String ticker, int period) {
    String id = idOf(row);
    String key = id.isEmpty() ? ticker : id;
    Listing listing = listings.get(key);
    if (listing == null) {
      requireName(row, key);
      listing = new Listing(key, grid.addColumn(), new HashMap<>(2));
      listings.put(key, listing);
      firstRow = listings.size() == 1 ? row.copy() : null;
    }
    if (!id.isEmpty() && !row.isEmpty(tickerColumn)) {
      BitSet periods = listing.periodsByTicker().get(ticker);
      if (periods == null) {
        requireName(row, ticker);
        if (listing.periodsByTicker().size() == MOST_TICKERS) {
          throw SizeLimits.exceeded(
              row.place() + ": " + Excerpts.of(id), MOST_TICKERS, "tickers", "check the columns");
        }
        periods = new BitSet();
        listing.periodsByTicker().put(ticker, periods);
      }
      periods.set(period);
    }
    return listing.column();
  }

  private void requireName(Row row, String name) {
    row.requireCalculated(column -> column == tickerColumn || keys.permanentId().contains(column));
    if (name.isEmpty() || name.length() > SizeLimits.NAME_LENGTH) {
      throw new InvalidInputException(
          ValueReader.cell(row, tickerColumn, "")
              + " is no ticker (the row is "
              + row.excerpt()
              + "): name the asset, and unmerge any cells. If it is NA, the program that saved the file took it for a missing value.");
    }
  }

  /**
   * Takes the tickers from another column, if only that one tells this row from the first. In a
   * table sorted by asset, the first rows cannot show which column is a constant such as the
   * market.
   */
  boolean changeColumnFor(Row row) {
    Row first = firstRow;
    if (first == null || !keys.permanentId().isEmpty()) {
      return false;
    }
    for (int column : keys.spareTickers()) {
      if (!row.isEmpty(column)
          && !first.isEmpty(column)
          && !row.text(column).equals(first.text(column))) {
        Listing only = Iterables.getOnlyElement(listings.values());
        tickerColumn = column;
        listings.clear();
        listings.put(first.text(column), new Listing(first.text(column), only.column(), Map.of()));
        firstRow = null;
        return true;
      }
    }
    return false;
  }

  /**
   * Names each series by its last ticker. Of those that share one, the last to hold it keeps it,
   * and the others add their identifiers. {@code order} has the periods from the oldest to the
   * newest.
   */
  List<String> names(int[] order, String source, NoticeSink notices) {
    List<LastTicker> lasts =
        listings.values().stream().map(listing -> lastTicker(listing, order)).toList();
    Map<String, List<LastTicker>> byTicker =
        lasts.stream().collect(Collectors.groupingBy(LastTicker::ticker));
    var holders = new HashMap<String, LastTicker>();
    byTicker.forEach(
        (ticker, rivals) -> {
          LastTicker latest = Collections.max(rivals, Comparator.comparingInt(LastTicker::row));
          if (rivals.stream().filter(each -> each.row() == latest.row()).count() == 1) {
            holders.put(ticker, latest);
          }
        });
    var names = new ArrayList<String>();
    var renamed = new ArrayList<String>();
    var shared = new ArrayList<String>();
    for (LastTicker last : lasts) {
      LastTicker holder = holders.get(last.ticker());
      boolean keepsIt = holder != null && holder.listing().column() == last.listing().column();
      String name = keepsIt ? last.ticker() : last.ticker() + "." + last.listing().key();
      names.add(name);
      if (!keepsIt) {
        shared.add(name);
      }
      last.listing().periodsByTicker().keySet().stream()
          .filter(old -> !old.equals(last.ticker()))
          .sorted()
          .forEach(old -> renamed.add(old + " is " + name));
    }
    if (!renamed.isEmpty()) {
      notices.assumed(
          source
              + ": followed assets by their permanent identifiers, and named each by its last ticker ("
              + Excerpts.list(renamed)
              + ").");
    }
    if (!shared.isEmpty()) {
      notices.assumed(
          source
              + ": added the permanent identifier to tickers that several assets have ("
              + Excerpts.list(shared)
              + ").");
    }
    return names;
  }

  private static LastTicker lastTicker(Listing listing, int[] order) {
    for (int row = order.length - 1; row >= 0 && !listing.periodsByTicker().isEmpty(); row--) {
      for (Map.Entry<String, BitSet> ticker : listing.periodsByTicker().entrySet()) {
        if (ticker.getValue().get(order[row])) {
          return new LastTicker(listing, ticker.getKey(), row);
        }
      }
    }
    return new LastTicker(listing, listing.key(), order.length);
  }
}
