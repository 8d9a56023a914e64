package io.hpca.core.data.internal.clean;

import io.hpca.core.data.Notice;
import io.hpca.core.internal.text.TextTable;
import java.util.stream.IntStream;

/**
 * Tells a likely split from a crash. A split is close to a usual ratio once the market's move is
 * taken out, and comes in quiet times as often as not, while a crash mostly has large moves around
 * it.
 */
final class PriceJumps {
  /** A fall below this share of the price may be a split, of which 3-for-2 is the smallest. */
  static final double LARGE_FALL = 0.7;

  static final double LARGE_RISE = 1.79;

  private static final double THREE_FOR_TWO = 1.5;
  private static final double[] RATIOS = {
    THREE_FOR_TWO, 2, 3, 4, 5, 6, 7, 8, 10, 12, 15, 20, 25, 30, 40, 50
  };
  private static final double[] UNITS = {100, 1000};

  /** No news explains a jump by this factor, whatever its ratio. */
  private static final double BEYOND_NEWS = 18;

  /** The periods on each side that show how much the asset usually moves. */
  private static final int NEIGHBOURS = 10;

  /**
   * How far the period's own move may take a jump from its ratio, in a quiet and a volatile asset.
   */
  private static final double LEAST_TOLERANCE = 0.05;

  private static final double MOST_TOLERANCE = 0.1;

  /**
   * The same where bad news explains the jump as well: for 3-for-2, and 2-for-1 in a rough market.
   */
  private static final double CLOSE_TOLERANCE = 0.025;

  private static final double CALM_MARKET = 0.05;

  /**
   * A split is at least this many of the asset's usual moves; many stocks lose a third on earnings.
   */
  private static final double USUAL_MOVES = 10;

  private static final double USUAL_MOVES_FOR_THREE_FOR_TWO = 18;

  private final MarketValues market;

  PriceJumps(MarketValues market) {
    this.market = market;
  }

  /** Gives a notice on a large move, which is a warning if it looks like a split. */
  void note(int row, int series, double growth, RowNoticeSink notices) {
    String move =
        market.source()
            + ": "
            + market.name(series)
            + (growth < 1 ? " falls " : " rises ")
            + TextTable.fixed(100 * Math.abs(growth - 1), 1)
            + "% at "
            + market.label(row);
    double size = Math.abs(Math.log(growth) - marketMove(row, series));
    double ratio = nearest(RATIOS, size);
    if (size > Math.log(BEYOND_NEWS) && distance(nearest(UNITS, size), size) < 2 * MOST_TOLERANCE) {
      notices.add(
          row,
          Notice.Kind.POSSIBLE_SPLIT,
          move
              + ", which looks like a change of unit by a factor of "
              + Math.round(nearest(UNITS, size))
              + ", as between pence and pounds. If so, put all prices in one unit.");
    } else if (size > Math.log(BEYOND_NEWS) || isSplit(row, series, ratio, size)) {
      notices.add(
          row,
          Notice.Kind.POSSIBLE_SPLIT,
          move
              + (ratio < 3
                  ? ", which may be a real move or an unadjusted "
                  : ", which looks like an unadjusted ")
              + (distance(ratio, size) > MOST_TOLERANCE
                  ? "split or a change of unit"
                  : words(ratio, growth))
              + ". If it is a split, use adjusted prices.");
    } else if (growth < 1 / LARGE_RISE || growth > 1 || distance(ratio, size) <= CLOSE_TOLERANCE) {
      notices.add(row, Notice.Kind.LARGE_MOVES, move + ".");
    }
  }

  private static String words(double ratio, double growth) {
    if (ratio == THREE_FOR_TWO) {
      return "3-for-2 split";
    }
    return growth < 1
        ? Math.round(ratio) + "-for-1 split"
        : "1-for-" + Math.round(ratio) + " reverse split";
  }

  private boolean isSplit(int row, int series, double ratio, double size) {
    double distance = distance(ratio, size);
    if (distance > MOST_TOLERANCE) {
      return false;
    }
    double usual = usualMove(row, series);
    boolean rough = Math.abs(marketMove(row, series)) > CALM_MARKET;
    if (ratio == THREE_FOR_TWO) {
      return !rough && distance <= CLOSE_TOLERANCE && size >= USUAL_MOVES_FOR_THREE_FOR_TWO * usual;
    }
    double tolerance = rough && ratio == 2 ? CLOSE_TOLERANCE : Math.max(LEAST_TOLERANCE, 3 * usual);
    return distance <= tolerance && size >= USUAL_MOVES * usual;
  }

  /**
   * The root mean square of the asset's own log-returns around a row, without other exact splits.
   */
  private double usualMove(int row, int series) {
    return Math.sqrt(
        IntStream.range(
                Math.max(0, row - NEIGHBOURS), Math.min(market.periods(), row + NEIGHBOURS + 1))
            .filter(other -> other != row)
            .mapToDouble(
                other ->
                    Math.abs(Math.log(market.growthAt(other, series)) - marketMove(other, series)))
            .filter(move -> move < Math.log(BEYOND_NEWS))
            .filter(
                move ->
                    move < Math.log(LARGE_RISE)
                        || distance(nearest(RATIOS, move), move) > LEAST_TOLERANCE)
            .map(move -> move * move)
            .average()
            .orElse(0));
  }

  /** The benchmark's log-return, or 0 where it says nothing on the series. */
  private double marketMove(int row, int series) {
    double growth = series == 0 ? 1 : market.growthAt(row, 0);
    return growth > LARGE_FALL && growth < LARGE_RISE ? Math.log(growth) : 0;
  }

  private static double nearest(double[] ratios, double size) {
    double nearest = ratios[0];
    for (double ratio : ratios) {
      nearest = distance(ratio, size) < distance(nearest, size) ? ratio : nearest;
    }
    return nearest;
  }

  private static double distance(double ratio, double size) {
    return Math.abs(Math.log(ratio) - size);
  }
}
