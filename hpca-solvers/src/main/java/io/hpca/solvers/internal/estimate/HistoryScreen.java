package io.hpca.solvers.internal.estimate;

import io.hpca.core.data.Returns;
import io.hpca.core.internal.fit.FitWindow;
import io.hpca.core.tracking.LeftOutReason;
import java.util.Arrays;
import java.util.Optional;

/** What each asset's history in a window allows. Assets are counted by their column. */
final class HistoryScreen {
  /** The history that an asset needs, unless the index's weights say how much of it to hold. */
  private static final double LEAST_YEARS = 0.5;

  /** An asset whose price has not moved for this long is suspended or delisted. */
  private static final double SILENT_YEARS = 4 / 52.0;

  private final int periods;
  private final int leastReturns;
  private final int silentPeriods;
  private final int periodsInAWeek;
  private final int[] counts;
  private final int[] lastReturns;
  private final int[] lastMoves;
  private final double[] means;
  private final double[] squares;

  /**
   * Takes the returns by period and then by column. It turns a total loss into a missing value,
   * since one such return would swamp every estimate.
   */
  HistoryScreen(double[][] rows, Returns returns, double totalLoss, boolean hasIndexWeights) {
    periods = rows.length;
    double year = returns.periodsPerYear();
    long needed = Math.min(Math.round(LEAST_YEARS * year), periods / 2);
    leastReturns = hasIndexWeights ? 1 : (int) Math.max(FitWindow.LEAST_PERIODS, needed);
    silentPeriods = (int) Math.max(3, Math.round(SILENT_YEARS * year));
    periodsInAWeek = (int) Math.max(1, Math.round(year / 52));
    int columns = returns.assetCount();
    counts = new int[columns];
    lastReturns = new int[columns];
    lastMoves = new int[columns];
    means = new double[columns];
    squares = new double[columns];
    Arrays.fill(lastReturns, -1);
    Arrays.fill(lastMoves, -1);
    for (int t = 0; t < periods; t++) {
      add(t, rows[t], totalLoss);
    }
    Arrays.setAll(means, i -> means[i] / counts[i]);
    for (double[] row : rows) {
      addSquares(row);
    }
  }

  private void addSquares(double[] row) {
    for (int i = 0; i < row.length; i++) {
      squares[i] += Double.isNaN(row[i]) ? 0 : (row[i] - means[i]) * (row[i] - means[i]);
    }
  }

  private void add(int period, double[] row, double totalLoss) {
    for (int i = 0; i < row.length; i++) {
      if (row[i] == totalLoss) {
        row[i] = Double.NaN;
        lastReturns[i] = -1;
        lastMoves[i] = -1;
      } else if (!Double.isNaN(row[i])) {
        counts[i]++;
        means[i] += row[i];
        lastReturns[i] = period;
        lastMoves[i] = row[i] == 0 ? lastMoves[i] : period;
      }
    }
  }

  /**
   * Why an estimator that needs every return cannot hold the asset, if so.
   *
   * @param isRequired whether it stays eligible though constant, as cash is
   */
  Optional<LeftOutReason> withFullHistory(int column, boolean isRequired) {
    if (counts[column] < periods) {
      return Optional.of(LeftOutReason.GAP);
    }
    return isConstant(column) && !isRequired
        ? Optional.of(LeftOutReason.CONSTANT)
        : Optional.empty();
  }

  /** Why an estimator that takes missing values cannot hold the asset, if so. */
  Optional<LeftOutReason> withAnyHistory(int column, boolean isRequired, boolean isHeld) {
    if (counts[column] == 0) {
      return Optional.of(LeftOutReason.SHORT_HISTORY);
    }
    if (isRequired) {
      return Optional.empty();
    }
    // What has no recent price may be delisted and is not bought, but a holding gets some grace.
    if (lastReturns[column] < Math.max(0, periods - (isHeld ? silentPeriods : periodsInAWeek))) {
      return Optional.of(LeftOutReason.GAP);
    }
    if (counts[column] < leastReturns) {
      return Optional.of(LeftOutReason.SHORT_HISTORY);
    }
    return isTrading(column) ? Optional.empty() : Optional.of(LeftOutReason.CONSTANT);
  }

  /** Whether its price has moved lately, which without index weights is the sign of a member. */
  boolean isTrading(int column) {
    return lastMoves[column] >= Math.max(0, periods - silentPeriods)
        && (counts[column] < FitWindow.LEAST_PERIODS || !isConstant(column));
  }

  boolean hasMissingValues(int column) {
    return counts[column] < periods;
  }

  private boolean isConstant(int column) {
    return FitWindow.isConstant(means[column], squares[column] / counts[column]);
  }
}
