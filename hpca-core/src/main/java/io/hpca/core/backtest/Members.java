package io.hpca.core.backtest;

import io.hpca.core.InvalidInputException;
import io.hpca.core.data.ReturnKind;
import io.hpca.core.data.Returns;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;

/** Cuts a window to the assets that a tracker may choose from. */
final class Members {
  /** From here down, a log-return is a simple return of exactly −1. */
  private static final double LOG_OF_TOTAL_LOSS = -40;

  private Members() {}

  /** Those that the index weights list, if there are any, and that did not just lose all value. */
  static Returns atEnd(Returns window) {
    Returns members =
        window.indexWeightsAtEnd().map(index -> only(window, index::containsKey)).orElse(window);
    double totalLoss = window.kind() == ReturnKind.LOG ? LOG_OF_TOTAL_LOSS : -1;
    double[] last = new double[members.assetCount()];
    members.copyPeriod(members.periods() - 1, 0, last);
    Set<String> worthless = new HashSet<>();
    for (int asset = 0; asset < last.length; asset++) {
      if (last[asset] <= totalLoss) {
        worthless.add(members.assetNames().get(asset));
      }
    }
    return worthless.isEmpty() || worthless.size() == last.length
        ? members
        : only(members, asset -> !worthless.contains(asset));
  }

  static Returns only(Returns window, Predicate<String> isMember) {
    List<String> members = window.assetNames().stream().filter(isMember).toList();
    if (members.isEmpty()) {
      throw new InvalidInputException(
          "No asset is a member of the index: extend the membership to this date.");
    }
    return members.size() == window.assetCount() ? window : window.select(members);
  }
}
