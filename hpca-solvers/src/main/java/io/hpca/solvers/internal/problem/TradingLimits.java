package io.hpca.solvers.internal.problem;

import io.hpca.core.InvalidInputException;
import io.hpca.core.internal.text.Names;
import io.hpca.solvers.internal.estimate.EstimationWindow;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** The rules on how a fund may move from its holdings. */
public final class TradingLimits {
  private TradingLimits() {}

  /** A rule that means nothing without the holdings. */
  private interface OnTrades extends Rule {
    @Override
    default boolean usesHoldings() {
      return true;
    }
  }

  /** A cap on one-way turnover, from which a first portfolio and new cash are free. */
  public record MaxTurnover(double cap) implements Rule {
    @Override
    public List<Clause> clauses(Fund fund, EstimationWindow window) {
      if (cap == 1 || !window.isInvested()) {
        return List.of();
      }
      return List.of(
          Clause.of(
              "the cap of " + Clashes.percent(cap) + " on turnover",
              draft -> draft.capPurchases(Math.min(1, cap + fund.newCash()))));
    }

    @Override
    public boolean usesHoldings() {
      return cap < 1;
    }

    @Override
    public boolean isNamedByCounting() {
      return true;
    }
  }

  /** The least change of a weight, unless it is none or a sale of the whole position. */
  public record MinTrade(double size) implements OnTrades {
    @Override
    public List<Clause> clauses(Fund fund, EstimationWindow window) {
      return List.of(
          Clause.of(
              "the minimum trade of " + Clashes.percent(size), draft -> draft.minTrade(size)));
    }
  }

  /** A cap on the number of weights that change, from which a first portfolio is free. */
  public record MaxTrades(int count) implements OnTrades {
    @Override
    public List<Clause> clauses(Fund fund, EstimationWindow window) {
      if (!window.isInvested()) {
        return List.of();
      }
      List<String> sold =
          fund.holdings().keySet().stream().filter(asset -> window.indexOf(asset) < 0).toList();
      if (sold.size() > count) {
        throw new InvalidInputException(
            ("The number of trades is capped at %s, but %s holdings are not eligible and must be"
                    + " sold (%s): raise the cap.")
                .formatted(count, sold.size(), Names.some(sold)));
      }
      return List.of(
          Clause.of(
              "the cap of " + count + " on the number of trades",
              draft -> draft.maxTrades(count - sold.size())));
    }
  }

  /** Positions that are neither bought nor sold. */
  public record Frozen(List<String> assets) implements OnTrades {
    private static final Clause.Kind KIND = new Clause.Kind("not trading ", "");

    private Set<String> named(Fund fund) {
      return fund.names().resolve("the frozen assets", assets);
    }

    @Override
    public Set<String> mustHold(Fund fund) {
      Set<String> held = named(fund);
      held.retainAll(fund.holdings().keySet());
      return held;
    }

    @Override
    public List<Clause> clauses(Fund fund, EstimationWindow window) {
      mustHold(fund).forEach(asset -> Eligibility.placeOf(asset, "frozen", window));
      List<Clause> clauses = new ArrayList<>();
      for (String asset : named(fund)) {
        int place = window.indexOf(asset);
        if (place >= 0) {
          clauses.add(new Clause(KIND, asset, draft -> draft.noSale(place).noPurchase(place)));
        }
      }
      return clauses;
    }
  }

  /** Assets that may be kept or sold, but not bought. */
  public record NeverBought(List<String> assets) implements OnTrades {
    private static final Clause.Kind KIND = new Clause.Kind("not buying ", "");

    @Override
    public List<Clause> clauses(Fund fund, EstimationWindow window) {
      return fund.names().resolve("the assets not to buy", assets).stream()
          .filter(asset -> window.indexOf(asset) >= 0)
          .map(asset -> new Clause(KIND, asset, draft -> draft.noPurchase(window.indexOf(asset))))
          .toList();
    }
  }

  /** No sale of any holding. */
  public record BuyOnly() implements OnTrades {
    @Override
    public Set<String> mustHold(Fund fund) {
      return fund.holdings().keySet();
    }

    @Override
    public List<Clause> clauses(Fund fund, EstimationWindow window) {
      if (window.isInvested() && fund.newCash() == 0) {
        throw new InvalidInputException(
            "The fund may only buy, but has no new cash to buy with: add cash, or allow sales.");
      }
      List<Integer> held =
          mustHold(fund).stream()
              .map(asset -> Eligibility.placeOf(asset, "held by a fund that only buys", window))
              .toList();
      return List.of(Clause.of("buying only", draft -> held.forEach(draft::noSale)));
    }
  }
}
