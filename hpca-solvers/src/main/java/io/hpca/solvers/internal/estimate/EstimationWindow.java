package io.hpca.solvers.internal.estimate;

import io.hpca.core.InvalidInputException;
import io.hpca.core.data.ReturnKind;
import io.hpca.core.data.Returns;
import io.hpca.core.internal.fit.FitWindow;
import io.hpca.core.internal.fit.Weights;
import io.hpca.core.internal.text.LeftOutSummary;
import io.hpca.core.tracking.LeftOutReason;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/**
 * A window's returns, screened. The modelled assets are the eligible ones, which may be held, and
 * after them any other members of the index, if the estimator models the whole of it. Callers must
 * not alter the arrays that it hands out.
 */
public final class EstimationWindow {
  /** The log-return that stands for a price that fell to 0. */
  private static final double TOTAL_LOSS = -40;

  private final Returns returns;
  private final double[] benchmark;
  private final Optional<Map<String, Double>> indexWeights;
  private final Map<String, LeftOutReason> leftOut = new LinkedHashMap<>();
  private final List<String> names = new ArrayList<>();
  private final List<String> modelled = new ArrayList<>();

  /** Each column's place among the eligible assets, or −1. */
  private final int[] places;

  private final BitSet memberColumns = new BitSet();
  private final HistoryScreen histories;
  private final double[][] activeReturns;
  private final double[] holdings;
  private final boolean isInvested;

  /**
   * Screens a window.
   *
   * @param held valid weights, or an empty map
   * @param ruledOut why the user does not let an asset be held, if so
   * @param required assets that stay eligible though constant, new or outside the index, as cash is
   */
  public EstimationWindow(
      Returns window,
      Map<String, Double> held,
      Function<String, Optional<LeftOutReason>> ruledOut,
      Set<String> required,
      Estimator estimator) {
    this(window, held, ruledOut, required, estimator.modelsWholeIndex());
  }

  private EstimationWindow(
      Returns window,
      Map<String, Double> held,
      Function<String, Optional<LeftOutReason>> ruledOut,
      Set<String> required,
      boolean isWholeIndex) {
    returns = isWholeIndex ? remembered(window) : window;
    benchmark = FitWindow.benchmark(returns);
    indexWeights = returns.indexWeightsAtEnd();
    activeReturns = new double[returns.periods()][returns.assetCount()];
    Arrays.setAll(activeReturns, t -> period(t, activeReturns[t]));
    double totalLoss = returns.kind() == ReturnKind.LOG ? TOTAL_LOSS : -1;
    histories = new HistoryScreen(activeReturns, returns, totalLoss, indexWeights.isPresent());
    places = new int[returns.assetCount()];
    List<String> otherMembers = new ArrayList<>();
    for (int column = 0; column < places.length; column++) {
      String name = returns.assetNames().get(column);
      memberColumns.set(
          column,
          indexWeights.isPresent()
              ? indexWeights.get().containsKey(name)
              : histories.isTrading(column));
      Optional<LeftOutReason> reason = ruledOut.apply(name);
      if (reason.isEmpty()) {
        reason = screen(column, isWholeIndex, required.contains(name), held.containsKey(name));
      }
      places[column] = reason.isEmpty() ? names.size() : -1;
      reason.ifPresentOrElse(why -> leftOut.put(name, why), () -> names.add(name));
      if (reason.isPresent() && isWholeIndex && memberColumns.get(column)) {
        otherMembers.add(name);
      }
    }
    if (names.isEmpty()) {
      throw new InvalidInputException(
          "No asset is eligible: exclude fewer, or use a window in which assets have full data.\n%s"
              .formatted(LeftOutSummary.of(leftOut, LeftOutReason::description)));
    }
    modelled.addAll(names);
    modelled.addAll(otherMembers);
    subtractBenchmark();
    isInvested = !held.isEmpty();
    holdings = eligibleShare(held);
  }

  /** The window in which every asset that has a return is modelled. */
  static EstimationWindow ofAllAssets(Returns returns) {
    Set<String> all = Set.copyOf(returns.assetNames());
    return new EstimationWindow(returns, Map.of(), asset -> Optional.empty(), all, true);
  }

  private static Returns remembered(Returns window) {
    long memory = Math.round(AdaptiveEstimator.MEMORY_YEARS * window.periodsPerYear());
    return memory >= FitWindow.LEAST_PERIODS && memory < window.periods()
        ? window.last((int) memory)
        : window;
  }

  private double[] period(int period, double[] row) {
    returns.copyPeriod(period, 0, row);
    return row;
  }

  private Optional<LeftOutReason> screen(
      int column, boolean isWholeIndex, boolean isRequired, boolean isHeld) {
    if (indexWeights.isPresent() && !memberColumns.get(column) && !isRequired) {
      return Optional.of(LeftOutReason.NOT_A_MEMBER);
    }
    return isWholeIndex
        ? histories.withAnyHistory(column, isRequired, isHeld)
        : histories.withFullHistory(column, isRequired);
  }

  /** Turns every column's returns into the modelled assets' active returns. */
  private void subtractBenchmark() {
    int[] columns = modelled.stream().mapToInt(returns::indexOf).toArray();
    double[] spare = new double[columns.length];
    for (int t = 0; t < activeReturns.length; t++) {
      double[] row = activeReturns[t];
      activeReturns[t] = active(row, columns, benchmark[t], spare);
      spare = row.length == columns.length ? row : new double[columns.length];
    }
  }

  private static double[] active(double[] row, int[] columns, double benchmark, double[] target) {
    for (int i = 0; i < columns.length; i++) {
      target[i] = row[columns[i]] - benchmark;
    }
    return target;
  }

  private double[] eligibleShare(Map<String, Double> held) {
    double[] share = new double[names.size()];
    // Holdings may miss 1 by rounding, which a tight cap on turnover would take for a sale.
    double total = held.values().stream().mapToDouble(weight -> weight).sum();
    double divisor = Math.abs(total - 1) < 1e-14 ? 1 : total;
    held.forEach(
        (asset, weight) -> {
          if (indexOf(asset) >= 0) {
            share[indexOf(asset)] = Math.min(1, weight / divisor);
          }
        });
    return share;
  }

  /** The periods that count, which may be fewer than were given. */
  public Returns returns() {
    return returns;
  }

  /** The number of eligible assets. */
  public int size() {
    return names.size();
  }

  public int periods() {
    return activeReturns.length;
  }

  /** The eligible assets. */
  public List<String> names() {
    return names;
  }

  /** The asset's place among the eligible ones, or −1. */
  public int indexOf(String asset) {
    return returns.hasAsset(asset) ? places[returns.indexOf(asset)] : -1;
  }

  public double[] benchmark() {
    return benchmark;
  }

  /** The index's weights at the window's end, if they were given. */
  public Optional<Map<String, Double>> indexWeights() {
    return indexWeights;
  }

  List<String> modelled() {
    return modelled;
  }

  boolean isMember(String asset) {
    return memberColumns.get(returns.indexOf(asset));
  }

  /** Asset minus benchmark return, by period and then by modelled asset; NaN where missing. */
  double[][] activeReturns() {
    return activeReturns;
  }

  /** The eligible assets' current weights, which sum to less than 1 if others have to be sold. */
  public double[] holdings() {
    return holdings;
  }

  /** Whether anything is held now, eligible or not. */
  public boolean isInvested() {
    return isInvested;
  }

  public Map<String, LeftOutReason> leftOut() {
    return Collections.unmodifiableMap(leftOut);
  }

  /** The weights above 0 by name, heaviest first. */
  public Map<String, Double> named(double[] weights) {
    Map<String, Double> named = new LinkedHashMap<>();
    for (int i = 0; i < weights.length; i++) {
      if (weights[i] > 0) {
        named.put(names.get(i), weights[i]);
      }
    }
    return Weights.holdings(named);
  }

  /** The holdings that lack a return somewhere in the window. */
  public Set<String> shortHistories(Map<String, Double> weights) {
    Set<String> assets = new LinkedHashSet<>(weights.keySet());
    assets.removeIf(asset -> !histories.hasMissingValues(returns.indexOf(asset)));
    return Collections.unmodifiableSet(assets);
  }

  /** The in-sample error a period. A missing return counts as the benchmark's. */
  public double sampleTrackingError(Map<String, Double> weights) {
    if (shortHistories(weights).isEmpty()) {
      return Weights.sampleTrackingError(weights, returns);
    }
    double[] errors = new double[periods()];
    weights.forEach(
        (asset, weight) -> {
          int place = indexOf(asset);
          for (int t = 0; t < errors.length; t++) {
            double active = activeReturns[t][place];
            errors[t] += Double.isNaN(active) ? 0 : weight * active;
          }
        });
    return Math.sqrt(Arrays.stream(errors).map(error -> error * error).sum() / errors.length);
  }
}
