package io.hpca.skew.study;

import io.hpca.core.InvalidInputException;
import io.hpca.core.backtest.Backtest;
import io.hpca.core.backtest.BacktestResult;
import io.hpca.core.backtest.Comparison;
import io.hpca.core.backtest.Membership;
import io.hpca.core.backtest.ProgressListener;
import io.hpca.core.data.Prices;
import io.hpca.core.data.Returns;
import io.hpca.core.internal.check.Require;
import io.hpca.core.tracking.Tracker;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The empirical section of Bufalo, Bufalo, Cesarone and Orlando (arXiv:2203.13766), for any
 * trackers: walk-forward backtests in which every portfolio is also scored by the paper's model.
 *
 * <pre>{@code
 * StudyResult result =
 *     Study.of(prices)
 *         .strategy("hpca-skew", IndexTracker.hpca()::k)
 *         .strategy("hpca-normal", IndexTracker.hpca().normal()::k)
 *         .run();
 * result.winShare("hpca-skew", "hpca-normal", ErrorKind.EX_POST);
 * result.report().writeHtml(Path.of("study.html"));
 * }</pre>
 *
 * <p>The defaults are the paper's: k = 10, a rolling window of 52 periods, a rebalance every period
 * and no transaction costs. Instances are immutable and thread-safe: every step returns a new one.
 *
 * @since 0.2.0
 */
public final class Study {
  /**
   * A strategy's tracker for each k.
   *
   * @param ownMarket null if it runs on the study's market
   */
  record Entrant(
      IntFunction<? extends Tracker> trackers, boolean hasK, @Nullable Returns ownMarket) {}

  /** A strategy's tracker under another setting. */
  record Variant(String strategy, String setting, Tracker tracker) {}

  // A step changes these only in a fresh copy, before it shares it.
  private final Function<Backtest, BacktestResult> onMarket;
  final Map<String, Entrant> entrants = new LinkedHashMap<>();
  final List<Variant> variants = new ArrayList<>();
  int k = 10;
  List<Integer> sweep = List.of(2, 5, 20);
  long seed = 1;
  private UnaryOperator<Backtest> settings = UnaryOperator.identity();
  private @Nullable Membership membership;
  private Function<String, ProgressListener> progress = task -> (done, total) -> {};

  private Study(Function<Backtest, BacktestResult> onMarket) {
    this.onMarket = onMarket;
  }

  /**
   * {@return a study with no strategy yet, which fits the log-returns of prices}
   *
   * @param market the benchmark and the assets
   */
  public static Study of(Prices market) {
    Objects.requireNonNull(market, "market");
    return new Study(backtest -> backtest.run(market));
  }

  /**
   * {@return a study with no strategy yet, which fits returns as they are}
   *
   * @param market the benchmark and the assets
   */
  public static Study of(Returns market) {
    Objects.requireNonNull(market, "market");
    return new Study(backtest -> backtest.run(market));
  }

  /**
   * Adds a strategy that holds at most k assets. The report sets the one named {@code hpca-skew},
   * or else the first, against all others.
   *
   * @param name its name in the results
   * @param trackers gives its tracker for a value of k, as {@code IndexTracker.hpca()::k} does
   * @return a study that includes it
   * @throws InvalidInputException if the name is taken
   */
  public Study strategy(String name, IntFunction<? extends Tracker> trackers) {
    return enter(name, new Entrant(Objects.requireNonNull(trackers, "trackers"), true, null));
  }

  /**
   * Adds a strategy that does not depend on k.
   *
   * @param name its name in the results
   * @param tracker its tracker
   * @return a study that includes it
   * @throws InvalidInputException if the name is taken
   */
  public Study fixedStrategy(String name, Tracker tracker) {
    Objects.requireNonNull(tracker, "tracker");
    return enter(name, new Entrant(any -> tracker, false, null));
  }

  /**
   * Adds a strategy that does not depend on k and holds other assets, as the paper's practitioner
   * holds sector indices. The {@linkplain #membership membership} does not apply to it.
   *
   * @param name its name in the results
   * @param tracker its tracker
   * @param market the benchmark and its own assets
   * @return a study that includes it
   * @throws InvalidInputException if the name is taken
   */
  public Study fixedStrategy(String name, Tracker tracker, Returns market) {
    Objects.requireNonNull(tracker, "tracker");
    return enter(
        name, new Entrant(any -> tracker, false, Objects.requireNonNull(market, "market")));
  }

  private Study enter(String name, Entrant entrant) {
    if (entrants.containsKey(Objects.requireNonNull(name, "name"))) {
      throw new InvalidInputException(
          "Two strategies are named '" + name + "': give each its own name.");
    }
    return with(copy -> copy.entrants.put(name, entrant));
  }

  /**
   * Adds a point to a strategy's curve of tracking error against turnover. Every strategy gets
   * points for slower rebalancing without this step.
   *
   * @param strategy the strategy's name
   * @param setting what is different, such as "cost aversion 4"
   * @param tracker the strategy's tracker under that setting
   * @return a study that runs it too
   */
  public Study variant(String strategy, String setting, Tracker tracker) {
    var variant =
        new Variant(
            Objects.requireNonNull(strategy, "strategy"),
            Objects.requireNonNull(setting, "setting"),
            Objects.requireNonNull(tracker, "tracker"));
    return with(copy -> copy.variants.add(variant));
  }

  /**
   * Sets the cardinality limit.
   *
   * @param k the most holdings
   * @return a study with that limit
   * @throws InvalidInputException if {@code k} is below 1
   */
  public Study k(int k) {
    return with(copy -> copy.k = Require.atLeast("k", k, 1));
  }

  /**
   * Sets the other values of k at which each strategy runs again. The default is 2, 5 and 20.
   *
   * @param ks the values; none skips this work
   * @return a study that tries them
   * @throws InvalidInputException if one is below 1
   */
  public Study sweep(Collection<Integer> ks) {
    ks.forEach(other -> Require.atLeast("A k of the sweep", other, 1));
    return with(copy -> copy.sweep = List.copyOf(ks));
  }

  /**
   * Sets up every strategy's backtest, as in {@code backtest(b -> b.window(104).cost(0.001))}.
   *
   * @param settings the steps to apply
   * @return a study with these settings in place of any earlier ones
   */
  public Study backtest(UnaryOperator<Backtest> settings) {
    return with(copy -> copy.settings = Objects.requireNonNull(settings, "settings"));
  }

  /**
   * Shows each fit on the study's market only the members of the index on its day.
   *
   * @param membership who is in the index, and when
   * @return a study with that membership
   */
  public Study membership(Membership membership) {
    return with(copy -> copy.membership = Objects.requireNonNull(membership, "membership"));
  }

  /**
   * Seeds the ex-ante states and the report's bootstrap. The default is 1.
   *
   * @param seed the seed
   * @return a study that uses it
   */
  public Study seed(long seed) {
    return with(copy -> copy.seed = seed);
  }

  /**
   * Reports progress.
   *
   * @param listeners gives the listener for each backtest, from the name of that backtest
   * @return a study that calls them
   */
  public Study progress(Function<String, ProgressListener> listeners) {
    return with(copy -> copy.progress = Objects.requireNonNull(listeners, "listeners"));
  }

  /**
   * Runs one backtest for each strategy, and nothing else.
   *
   * @return their comparison
   * @throws InvalidInputException if there is no strategy, or a backtest fails
   */
  public Comparison compare() {
    if (entrants.isEmpty()) {
      throw new InvalidInputException("The study has no strategy: add at least one.");
    }
    var results = new LinkedHashMap<String, BacktestResult>();
    entrants.forEach(
        (name, entrant) -> {
          try {
            Backtest backtest = setUp(entrant.trackers.apply(k));
            results.put(name, execute(entrant, backtest, name));
          } catch (InvalidInputException e) {
            throw new InvalidInputException(name + ": " + e.getMessage(), e);
          }
        });
    return Comparison.of(results);
  }

  /**
   * Runs the backtests, scores every portfolio, and runs each strategy again at the other values of
   * k and under its other settings. One of those later runs that fails is left out, with a notice.
   *
   * @return the results
   * @throws InvalidInputException if there is no strategy, a variant names none of them, or a
   *     strategy's own backtest fails
   */
  public StudyResult run() {
    for (Variant variant : variants) {
      if (!entrants.containsKey(variant.strategy)) {
        throw Require.refusal(
            "The strategy of a variant", variant.strategy, "one of " + entrants.keySet());
      }
    }
    Comparison comparison = compare();
    return new StudyResult(comparison, new Reruns(this, comparison), k, seed);
  }

  Backtest setUp(Tracker tracker) {
    return settings.apply(Backtest.of(tracker));
  }

  BacktestResult execute(Entrant entrant, Backtest backtest, String task) {
    Backtest watched = backtest.progress(progress.apply(task));
    if (entrant.ownMarket != null) {
      return watched.run(entrant.ownMarket);
    }
    return onMarket.apply(membership == null ? watched : watched.membership(membership));
  }

  private Study with(Consumer<Study> change) {
    var copy = new Study(onMarket);
    copy.entrants.putAll(entrants);
    copy.variants.addAll(variants);
    copy.k = k;
    copy.sweep = sweep;
    copy.seed = seed;
    copy.settings = settings;
    copy.membership = membership;
    copy.progress = progress;
    change.accept(copy);
    return copy;
  }
}
