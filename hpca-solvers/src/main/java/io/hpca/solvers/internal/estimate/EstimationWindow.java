package io.hpca.solvers.internal.estimate;

import io.hpca.core.InvalidInputException;
import io.hpca.core.data.Returns;
import io.hpca.core.internal.fit.FitWindow;
import io.hpca.core.internal.fit.Weights;
import io.hpca.core.internal.text.LeftOutSummary;
import io.hpca.core.tracking.LeftOutReason;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * The assets of one window that may be held. Callers must not alter the arrays that it hands out.
 */
public final class EstimationWindow {
  private final Returns returns;
  private final double[] benchmark;
  private final Map<String, LeftOutReason> leftOut = new LinkedHashMap<>();
  private final List<String> names = new ArrayList<>();

  /** Each column's place among the eligible assets, or −1. */
  private final int[] places;

  private final double[][] gaps;
  private final double[] holdings;
  private final boolean isInvested;

  /**
   * Screens a window.
   *
   * @param held valid weights, or an empty map
   * @param ruledOut why the user does not let an asset be held, if so
   * @param required assets that stay eligible though constant, as cash is
   */
  public EstimationWindow(
      Returns returns,
      Map<String, Double> held,
      Function<String, Optional<LeftOutReason>> ruledOut,
      Set<String> required) {
    this.returns = returns;
    benchmark = FitWindow.benchmark(returns);
    gaps = new double[returns.periods()][returns.assetCount()];
    for (int t = 0; t < gaps.length; t++) {
      returns.copyPeriod(t, 0, gaps[t]);
    }
    places = screen(ruledOut, required);
    int[] columns = IntStream.range(0, places.length).filter(i -> places[i] >= 0).toArray();
    for (int t = 0; t < gaps.length; t++) {
      double[] row = columns.length == places.length ? gaps[t] : new double[columns.length];
      for (int i = 0; i < columns.length; i++) {
        row[i] = gaps[t][columns[i]] - benchmark[t];
      }
      gaps[t] = row;
    }
    isInvested = !held.isEmpty();
    holdings = new double[names.size()];
    // Holdings may miss 1 by rounding, which a tight cap on turnover would take for a sale.
    double total = held.values().stream().mapToDouble(weight -> weight).sum();
    double divisor = Math.abs(total - 1) < 1e-14 ? 1 : total;
    held.forEach(
        (asset, weight) -> {
          if (indexOf(asset) >= 0) {
            holdings[indexOf(asset)] = Math.min(1, weight / divisor);
          }
        });
  }

  /** Runs while {@code gaps} still holds every asset's returns. */
  private int[] screen(Function<String, Optional<LeftOutReason>> ruledOut, Set<String> required) {
    int columns = returns.assetCount();
    double[] means = new double[columns];
    double[] squares = new double[columns];
    for (double[] row : gaps) {
      for (int i = 0; i < columns; i++) {
        means[i] += row[i];
      }
    }
    Arrays.setAll(means, i -> means[i] / gaps.length);
    for (double[] row : gaps) {
      for (int i = 0; i < columns; i++) {
        squares[i] += (row[i] - means[i]) * (row[i] - means[i]);
      }
    }
    int[] result = new int[columns];
    for (int i = 0; i < columns; i++) {
      String name = returns.assetNames().get(i);
      result[i] = -1;
      Optional<LeftOutReason> ban = ruledOut.apply(name);
      if (ban.isPresent()) {
        leftOut.put(name, ban.get());
      } else if (Double.isNaN(means[i])) {
        leftOut.put(name, LeftOutReason.GAP);
      } else if (FitWindow.isConstant(means[i], squares[i] / gaps.length)
          && !required.contains(name)) {
        leftOut.put(name, LeftOutReason.CONSTANT);
      } else {
        result[i] = names.size();
        names.add(name);
      }
    }
    if (names.isEmpty()) {
      throw new InvalidInputException(
          "No asset is eligible: exclude fewer, or use a window in which assets have full data.\n%s"
              .formatted(LeftOutSummary.of(leftOut, LeftOutReason::description)));
    }
    return result;
  }

  public Returns returns() {
    return returns;
  }

  public int size() {
    return names.size();
  }

  public int periods() {
    return gaps.length;
  }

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

  /** Asset minus benchmark return, by period and then by eligible asset. */
  double[][] gaps() {
    return gaps;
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
}
