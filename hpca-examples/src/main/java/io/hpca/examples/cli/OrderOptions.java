package io.hpca.examples.cli;

import io.hpca.core.InvalidInputException;
import io.hpca.core.data.Prices;
import io.hpca.core.orders.OrderPlan;
import io.hpca.core.orders.OrderPlanner;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The fund for which {@code hpca fit} turns its weights into orders. */
final class OrderOptions {
  @Option(
      names = "--cash",
      paramLabel = "AMOUNT",
      description = "Print orders that invest this cash; a negative amount is raised by selling.")
  private @Nullable Double cash;

  @Option(
      names = "--positions",
      paramLabel = "FILE",
      description = "Print orders from these positions, as CSV with the header asset,shares.")
  private @Nullable Path positionsFile;

  @Option(
      names = "--lot",
      paramLabel = "[ASSET=]N",
      split = ",",
      description = "The shares in a lot, for all assets or for one (default: 1).")
  private String[] lots = {};

  @Option(
      names = "--last-prices",
      paramLabel = "FILE",
      description =
          "Prices to trade at, as CSV with the header asset,price (default: those at the window's end).")
  private @Nullable Path pricesFile;

  /** A fund's positions, and the prices at which it trades. */
  final class Fund {
    private final Map<String, Long> positions;
    private final Map<String, Double> prices;

    private Fund(Map<String, Long> positions, Map<String, Double> prices) {
      this.positions = positions;
      this.prices = prices;
    }

    /** The positions' shares of their own value, which is what a tracker calls holdings. */
    Map<String, Double> holdings() {
      var values = new LinkedHashMap<String, Double>();
      positions.forEach(
          (asset, shares) -> values.put(asset, shares == 0 ? 0 : shares * price(asset)));
      values.values().removeIf(value -> value == 0);
      double total = values.values().stream().mapToDouble(value -> value).sum();
      values.replaceAll((asset, value) -> value / total);
      return values;
    }

    private double price(String asset) {
      Double price = prices.get(asset);
      if (price == null) {
        throw new InvalidInputException(
            "There is no price for "
                + asset
                + ": check the name, or give it in --last-prices FILE.");
      }
      return price;
    }

    OrderPlan plan(Map<String, Double> weights) {
      weights.keySet().forEach(this::price);
      OrderPlanner planner =
          OrderPlanner.of(weights, prices).cash(cash == null ? 0 : cash).positions(positions);
      for (String lot : lots) {
        int equals = lot.lastIndexOf('=');
        String shares = lot.substring(equals + 1).strip();
        if (!shares.matches("[0-9]{1,9}")) {
          throw new InvalidInputException("--lot is '" + lot + "': write it like 100 or AAPL=10.");
        }
        planner =
            equals < 0
                ? planner.lot(Integer.parseInt(shares))
                : planner.lot(lot.substring(0, equals).strip(), Integer.parseInt(shares));
      }
      return planner.plan();
    }
  }

  /**
   * The fund, if the user asked for orders.
   *
   * @param history the market's prices up to the window's end, unless the file held returns
   */
  Optional<Fund> fund(Optional<Prices> history) {
    if (cash == null && positionsFile == null) {
      if (lots.length > 0 || pricesFile != null) {
        throw new InvalidInputException(
            "--lot and --last-prices serve --cash or --positions: add one.");
      }
      return Optional.empty();
    }
    Map<String, Long> positions =
        positionsFile == null
            ? Map.of()
            : PairFile.numbers(
                positionsFile, "shares", OrderOptions::shares, "plain digits, such as 1200");
    // A list of prices stands alone, so that no order mixes today's price with an old close.
    Map<String, Double> prices =
        pricesFile == null
            ? history.map(Prices::lastPrices).orElse(Map.of())
            : PairFile.numbers(
                pricesFile,
                "price",
                OrderOptions::price,
                "a number above 0 with a decimal point, such as 1234.5");
    return Optional.of(new Fund(positions, prices));
  }

  private static Optional<Long> shares(String text) {
    return Optional.of(text).filter(t -> t.matches("[0-9]{1,18}")).map(Long::valueOf);
  }

  private static Optional<Double> price(String text) {
    return Optional.of(text)
        .filter(t -> t.matches("[0-9]{1,18}(\\.[0-9]+)?"))
        .map(Double::valueOf)
        .filter(price -> price > 0);
  }

  static Map<String, Object> json(OrderPlan plan) {
    var json = new LinkedHashMap<String, Object>();
    json.put("orders", plan.orders());
    json.put("positions", plan.positions());
    json.put("weights", plan.weights());
    json.put("cashLeft", plan.cashLeft());
    return json;
  }
}
