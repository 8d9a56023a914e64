package io.hpca.solvers;

import io.hpca.core.InvalidInputException;
import io.hpca.core.data.Returns;
import io.hpca.core.internal.check.Require;
import io.hpca.core.internal.fit.FitWindow;
import io.hpca.core.internal.text.TextTable;
import io.hpca.core.tracking.Portfolio;
import io.hpca.core.tracking.Tracker;
import java.util.Arrays;
import java.util.Collections;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.CancellationException;
import java.util.function.IntFunction;

/**
 * Finds the fewest holdings that meet a tracking error on periods that the fits have not seen.
 *
 * <pre>{@code
 * SmallestK.of(IndexTracker.hpca()::k).window(52).search(returns, 0.007).k();
 * }</pre>
 *
 * <p>The newest periods are held back, and cut into four blocks. Each block is tracked with fixed
 * weights from a fresh fit of the window that ends just before it. A value of k is judged by the
 * root mean square of benchmark minus portfolio over all four. That error does not always fall as k
 * grows, so every k is tried in turn, from 1. A holding with a missing value in a block earns 0 in
 * that period.
 *
 * <p>The first k to pass has had some luck on its side, so leave a margin. Instances are immutable
 * and thread-safe.
 */
public final class SmallestK {
  private static final int BLOCKS = 4;
  private static final int FROM_THE_RETURNS = 0;

  private final IntFunction<? extends Tracker> trackers;
  private final int maxK;
  private final int heldBack;
  private final int window;

  private SmallestK(IntFunction<? extends Tracker> trackers, int maxK, int heldBack, int window) {
    this.trackers = trackers;
    this.maxK = maxK;
    this.heldBack = heldBack;
    this.window = window;
  }

  /**
   * {@return a search over a family of trackers}
   *
   * @param trackers the tracker for each k, such as {@code OptimizedTracker.blended()::k}
   */
  public static SmallestK of(IntFunction<? extends Tracker> trackers) {
    Objects.requireNonNull(trackers, "trackers");
    return new SmallestK(trackers, 50, FROM_THE_RETURNS, FROM_THE_RETURNS);
  }

  /**
   * {@return this search with another largest k to try}
   *
   * @param k at least 1; the default is 50
   * @throws InvalidInputException if it is below 1
   */
  public SmallestK maxK(int k) {
    return new SmallestK(trackers, Require.atLeast("The largest k", k, 1), heldBack, window);
  }

  /**
   * {@return this search with a number of periods to hold back} The default is a third of the
   * returns; with a window set, it is as many as the window has, or all that follow the first
   * window if those are fewer.
   *
   * @param periods at least 1
   * @throws InvalidInputException if it is below 1
   */
  public SmallestK heldBack(int periods) {
    return new SmallestK(
        trackers, maxK, Require.atLeast("The number of periods held back", periods, 1), window);
  }

  /**
   * {@return this search with a number of periods for each fit} The default is as many as come
   * before those held back.
   *
   * @param periods at least 3
   * @throws InvalidInputException if it is below 3
   */
  public SmallestK window(int periods) {
    Require.atLeast("The window", periods, FitWindow.LEAST_PERIODS);
    return new SmallestK(trackers, maxK, heldBack, periods);
  }

  /**
   * Tries k = 1, 2, … up to the largest k or the number of assets. It passes over a k that the
   * tracker refuses, as it does when k holdings cannot meet a maximum weight.
   *
   * @param returns the periods to fit and those to hold back
   * @param trackingError the target, per period: divide an annualised figure by √(periods per year)
   * @return the first k that meets the target
   * @throws InvalidInputException if there are too few periods, or no k meets the target; the
   *     message then gives the nearest miss
   */
  public Result search(Returns returns, double trackingError) {
    Require.positive("The target tracking error", trackingError);
    int judged = periodsToHoldBack(returns.periods());
    int fitted = window == FROM_THE_RETURNS ? returns.periods() - judged : window;
    if (judged < 1 || fitted < FitWindow.LEAST_PERIODS || fitted > returns.periods() - judged) {
      throw new InvalidInputException(
          ("%s periods are too few to fit %s and hold back %s: supply more, shorten the window or"
                  + " hold back fewer.")
              .formatted(
                  returns.periods(),
                  Math.max(fitted, FitWindow.LEAST_PERIODS),
                  Math.max(judged, 1)));
    }
    SortedMap<Integer, Double> errors = new TreeMap<>();
    int largest = Math.min(maxK, returns.assetCount());
    for (int k = 1; k <= largest; k++) {
      if (Thread.currentThread().isInterrupted()) {
        throw new CancellationException("The search was interrupted at k = " + k + ".");
      }
      try {
        double error = heldBackError(trackers.apply(k), returns, fitted, judged);
        errors.put(k, error);
        if (error <= trackingError) {
          return new Result(errors, judged);
        }
      } catch (InvalidInputException refusal) {
        if (k == largest && errors.isEmpty()) {
          throw refusal;
        }
      }
    }
    Map.Entry<Integer, Double> nearest =
        Collections.min(errors.entrySet(), Map.Entry.comparingByValue());
    throw new InvalidInputException(
        String.format(
            Locale.ROOT,
            "No k up to %d meets a tracking error of %.6f per period on the %d periods held back. The"
                + " nearest is k = %d with %.6f, %.2f times the target: raise the target or the"
                + " largest k.",
            largest,
            trackingError,
            judged,
            nearest.getKey(),
            nearest.getValue(),
            nearest.getValue() / trackingError));
  }

  private int periodsToHoldBack(int periods) {
    if (heldBack != FROM_THE_RETURNS) {
      return heldBack;
    }
    return window == FROM_THE_RETURNS ? periods / 3 : Math.min(window, periods - window);
  }

  private static double heldBackError(Tracker tracker, Returns returns, int fitted, int judged) {
    double[] active = FitWindow.completeBenchmark(returns.last(judged));
    int first = returns.periods() - judged;
    int blocks = Math.min(BLOCKS, judged);
    for (int block = 0; block < blocks; block++) {
      int from = first + block * judged / blocks;
      int to = first + (block + 1) * judged / blocks;
      Portfolio portfolio = tracker.fit(returns.window(from - fitted, from));
      for (Map.Entry<String, Double> holding : portfolio.weights().entrySet()) {
        int asset = returns.indexOf(holding.getKey());
        for (int period = from; period < to; period++) {
          double value = returns.get(period, asset);
          active[period - first] -= Double.isNaN(value) ? 0 : holding.getValue() * value;
        }
      }
    }
    return Math.sqrt(Arrays.stream(active).map(x -> x * x).sum() / judged);
  }

  /** The k that met the target, and the errors of those that were tried. Immutable. */
  public static final class Result {
    private final SortedMap<Integer, Double> errors;
    private final int heldBack;

    private Result(SortedMap<Integer, Double> errors, int heldBack) {
      this.errors = Collections.unmodifiableSortedMap(errors);
      this.heldBack = heldBack;
    }

    /** {@return the smallest k that met the target} */
    public int k() {
      return errors.lastKey();
    }

    /** {@return its realised tracking error on the periods held back, per period} */
    public double trackingError() {
      return Objects.requireNonNull(errors.get(k()));
    }

    /** {@return that error for each k up to the answer, without those that the tracker refused} */
    public SortedMap<Integer, Double> trackingErrors() {
      return errors;
    }

    /** {@return the number of periods held back} */
    public int heldBack() {
      return heldBack;
    }

    @Override
    public String toString() {
      var table =
          new TextTable("k", "tracking error per period, " + heldBack + " periods held back");
      errors.forEach((k, error) -> table.row(k.toString(), TextTable.fixed(error, 6)));
      return table.toString();
    }
  }
}
