package io.hpca.solvers;

import io.hpca.core.InvalidInputException;
import io.hpca.core.data.Returns;
import io.hpca.core.data.Scores;
import io.hpca.core.internal.check.Require;
import io.hpca.core.internal.fit.Weights;
import io.hpca.core.risk.RiskModel;
import io.hpca.core.tracking.RebalancingTracker;
import io.hpca.core.tracking.Tracker;
import io.hpca.solvers.TrackerSettings.Method;
import io.hpca.solvers.internal.estimate.AdaptiveEstimator;
import io.hpca.solvers.internal.problem.AllowedRange;
import io.hpca.solvers.internal.problem.AssetBounds;
import io.hpca.solvers.internal.problem.Deadline;
import io.hpca.solvers.internal.problem.Eligibility;
import io.hpca.solvers.internal.problem.GroupBounds;
import io.hpca.solvers.internal.problem.Mandate;
import io.hpca.solvers.internal.problem.TradingLimits;
import io.hpca.solvers.internal.problem.WeightLimits;
import io.hpca.solvers.spi.SolverException;
import io.hpca.solvers.spi.TrackingSolver;
import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;

/**
 * A tracker that chooses assets and weights by optimisation, under a fund's mandate. It solves a
 * cardinality-constrained quadratic program (an MIQP) for a sparse portfolio.
 *
 * <pre>{@code
 * OptimizedTracker.adaptive().k(150).maxActiveWeight(0.01).exclude("XOM").fit(returns, holdings);
 * }</pre>
 *
 * <p>Weights are fractions, at least 0, that sum to 1. An asset with a missing return in the window
 * is left out, except by the adaptive tracker, and so is a constant one unless a rule needs it.
 * Names match in any letter case and spacing where that is unambiguous. Since universes change in a
 * backtest, only {@link #require} refuses a name that the window lacks; the others are listed in
 * {@link OptimizedPortfolio#notices}. A step throws {@link InvalidInputException} for a value
 * outside its stated range.
 *
 * <p>Instances are immutable and thread-safe: each step returns a new tracker. With the built-in
 * solver and no time limit, the same input and seed always give the same result.
 */
public final class OptimizedTracker implements RebalancingTracker {
  /**
   * The {@linkplain #costAversion cost aversion} of a tracker that sets none.
   *
   * @since 0.2.0
   */
  public static final double DEFAULT_COST_AVERSION = 7;

  private final TrackerSettings settings;

  private OptimizedTracker(TrackerSettings settings) {
    this.settings = settings;
  }

  /**
   * {@return the tracker to run a fund with} It follows today's index, whose weights it takes from
   * the returns or else estimates, with a factor model of up to five years. It accepts assets with
   * short histories, weighs transaction costs, and holds at most k = 10 assets.
   *
   * @since 0.2.0
   */
  public static OptimizedTracker adaptive() {
    return new OptimizedTracker(new TrackerSettings(Method.ADAPTIVE));
  }

  /**
   * {@return the tracker that minimises the window's mean squared active return with at most k = 10
   * holdings} It is the paper's mixed-integer baseline. It fits its window closely, and trades
   * heavily.
   */
  public static OptimizedTracker baseline() {
    return new OptimizedTracker(new TrackerSettings(Method.BASELINE));
  }

  /**
   * {@return the tracker that minimises the window's mean squared active return with no limit on
   * holdings} It is the paper's problem for sector indices.
   */
  public static OptimizedTracker sectors() {
    return new OptimizedTracker(new TrackerSettings(Method.SECTORS)).k(Integer.MAX_VALUE);
  }

  /**
   * {@return the tracker that blends the window with a factor model, and swaps a holding only for a
   * real gain} It holds at most k = 10 assets. Out of sample it tracks closer than the baseline,
   * with far less trading.
   */
  public static OptimizedTracker blended() {
    return new OptimizedTracker(new TrackerSettings(Method.BLENDED));
  }

  private OptimizedTracker with(Consumer<TrackerSettings> change) {
    TrackerSettings next = settings.copy();
    change.accept(next);
    return new OptimizedTracker(next);
  }

  private OptimizedTracker under(Mandate mandate) {
    return with(next -> next.mandate = mandate);
  }

  private OptimizedTracker withWeights(UnaryOperator<WeightLimits> change) {
    return under(settings.mandate.withWeights(change));
  }

  private OptimizedTracker withEligibility(UnaryOperator<Eligibility> change) {
    return under(settings.mandate.withEligibility(change));
  }

  /**
   * {@return this tracker with a limit on the number of holdings}
   *
   * @param k at least 1; it may exceed the number of assets
   */
  public OptimizedTracker k(int k) {
    return under(settings.mandate.withK(Require.atLeast("k", k, 1)));
  }

  /**
   * {@return this tracker with a cap on every weight}
   *
   * @param weight from 0 to 1
   */
  public OptimizedTracker maxWeight(double weight) {
    return withWeights(limits -> limits.withMax(fraction("The maximum weight", weight)));
  }

  /**
   * {@return this tracker with a cap on one asset's weight, in place of the general one}
   *
   * @param asset its name
   * @param weight from 0 to 1
   */
  public OptimizedTracker maxWeight(String asset, double weight) {
    return withWeights(
        limits -> limits.withMax(asset, fraction("The maximum weight of " + asset, weight)));
  }

  /**
   * {@return this tracker with a least weight for every asset that is held}
   *
   * @param weight from 0 to 1
   */
  public OptimizedTracker minWeight(double weight) {
    return withWeights(limits -> limits.withMin(fraction("The minimum weight", weight)));
  }

  /**
   * {@return this tracker with a least weight for one asset if held, in place of the general one}
   *
   * @param asset its name
   * @param weight from 0 to 1
   */
  public OptimizedTracker minWeight(String asset, double weight) {
    return withWeights(
        limits -> limits.withMin(asset, fraction("The minimum weight of " + asset, weight)));
  }

  /**
   * {@return this tracker with further assets that must be held} Each counts toward k and gets at
   * least its minimum weight, or 0.1/k if it has none.
   *
   * @param assets their names
   */
  public OptimizedTracker require(String... assets) {
    return require(List.of(assets));
  }

  /**
   * {@return this tracker with further assets that must be held, as {@link #require(String...)}}
   *
   * @param assets their names
   */
  public OptimizedTracker require(Collection<String> assets) {
    return withWeights(limits -> limits.requiring(assets));
  }

  /**
   * {@return this tracker with further assets that must not be held}
   *
   * @param assets their names
   */
  public OptimizedTracker exclude(String... assets) {
    return exclude(List.of(assets));
  }

  /**
   * {@return this tracker with further assets that must not be held}
   *
   * @param assets their names
   */
  public OptimizedTracker exclude(Collection<String> assets) {
    return withEligibility(rules -> rules.excluding(assets));
  }

  /**
   * {@return this tracker confined to some assets, and to those that are required}
   *
   * @param assets their names
   */
  public OptimizedTracker candidates(Collection<String> assets) {
    List<String> names = List.copyOf(assets);
    return withEligibility(rules -> rules.among(window -> names));
  }

  /**
   * {@return this tracker confined to the assets that another picks from the same window, and to
   * those that are required} A holding that drops off the list is sold.
   *
   * @param selector for example {@code IndexTracker.hpca().k(50)}
   */
  public OptimizedTracker candidates(Tracker selector) {
    Objects.requireNonNull(selector, "selector");
    return withEligibility(rules -> rules.among(window -> picks(selector, window)));
  }

  private static Set<String> picks(Tracker selector, Returns window) {
    try {
      return selector.fit(window).weights().keySet();
    } catch (InvalidInputException refusal) {
      // Its message may speak of a k that is not this tracker's.
      throw new InvalidInputException(
          "The tracker that supplies the candidates failed. " + refusal.getMessage(), refusal);
    }
  }

  /**
   * {@return this tracker with bounds on the total weight of a group, such as a sector} Groups may
   * overlap.
   *
   * @param name the group's name; it replaces an earlier group of that name
   * @param assets the members' names
   * @param min from 0 to 1
   * @param max from {@code min} to 1
   */
  public OptimizedTracker group(String name, Collection<String> assets, double min, double max) {
    fraction("The minimum weight of the group " + name, min);
    Require.between("The maximum weight of the group " + name, max, min, 1);
    var rule = GroupBounds.ofOne(name, List.copyOf(assets), AllowedRange.between(min, max));
    return under(settings.mandate.with("group " + name, rule));
  }

  /**
   * {@return this tracker with a band around each asset's weight in the index} A member that is
   * heavier than the band must be held. It is short for {@code constrain(Exposure.eachAsset(),
   * Bounds.aroundIndex(band))}, but replaces an earlier band of this step.
   *
   * @param band from 0 to 1
   * @since 0.2.0
   */
  public OptimizedTracker maxActiveWeight(double band) {
    AllowedRange range = Bounds.aroundIndex(fraction("The maximum active weight", band)).range();
    return under(settings.mandate.with("active weight", new AssetBounds(range)));
  }

  /**
   * {@return this tracker with a further rule} Every rule holds, so two on one exposure leave the
   * range that they share.
   *
   * @param exposure each asset's weight, a group's, or the weighted mean of a score
   * @param bounds absolute, or relative to the index
   * @since 0.2.0
   */
  public OptimizedTracker constrain(Exposure exposure, Bounds bounds) {
    return under(settings.mandate.plus(exposure.within(bounds)));
  }

  /**
   * {@return this tracker set to hold the most of a score within a budget of tracking error} This
   * is enhanced indexing. The budget applies to the cross-validated forecast, which {@link
   * OptimizedPortfolio#forecastTrackingError} gives, so a fit takes a dozen solves or more. It
   * fails if even the closest portfolio is forecast to exceed the budget.
   *
   * @param score an alpha, for example, from {@link Exposure#score} or {@link Exposure#linear}
   * @param maxTrackingError annualised, above 0 and at most 1
   * @since 0.2.0
   */
  public OptimizedTracker tilt(Exposure score, double maxTrackingError) {
    String name = "The tracking error budget";
    var tilt =
        new Tilt(score.asScore("A tilt"), fraction(name, Require.positive(name, maxTrackingError)));
    return with(next -> next.tilt = tilt);
  }

  /**
   * {@return this tracker with a cap on one-way turnover, ½Σ|new weight − current weight|} The sale
   * of a holding that is no longer eligible counts. A fit with no holdings is free of the cap.
   *
   * @param turnover from 0 to 1
   */
  public OptimizedTracker maxTurnover(double turnover) {
    var rule = new TradingLimits.MaxTurnover(fraction("The cap on turnover", turnover));
    return under(settings.mandate.with("turnover", rule));
  }

  /**
   * {@return this tracker with a least size for every trade} A smaller position can still be sold
   * whole.
   *
   * @param weight a share of the fund, from 0 to 1
   * @since 0.2.0
   */
  public OptimizedTracker minTrade(double weight) {
    var rule = new TradingLimits.MinTrade(fraction("The minimum trade", weight));
    return under(settings.mandate.with("minimum trade", rule));
  }

  /**
   * {@return this tracker with a cap on the number of assets that it trades} The sale of a holding
   * that is no longer eligible counts. A fit with no holdings is free of the cap.
   *
   * @param count at least 0
   * @since 0.2.0
   */
  public OptimizedTracker maxTrades(int count) {
    var rule = new TradingLimits.MaxTrades(Require.atLeast("The cap on trades", count, 0));
    return under(settings.mandate.with("trades", rule));
  }

  /**
   * {@return this tracker with further assets that it neither buys nor sells}
   *
   * @param assets their names
   * @since 0.2.0
   */
  public OptimizedTracker freeze(Collection<String> assets) {
    return under(settings.mandate.plus(new TradingLimits.Frozen(List.copyOf(assets))));
  }

  /**
   * {@return this tracker with further assets that it may keep or sell, but not buy}
   *
   * @param assets their names
   * @since 0.2.0
   */
  public OptimizedTracker neverBuy(Collection<String> assets) {
    return under(settings.mandate.plus(new TradingLimits.NeverBought(List.copyOf(assets))));
  }

  /**
   * {@return this tracker for a fund that has taken in cash} The holdings, which still sum to 1,
   * then make up the rest of the fund, and trades and their costs count from there. Investing the
   * cash is no turnover.
   *
   * @param share the cash as a share of the fund after the inflow, from 0 to 1
   * @since 0.2.0
   */
  public OptimizedTracker newCash(double share) {
    return under(settings.mandate.withNewCash(fraction("The share of new cash", share)));
  }

  /**
   * {@return this tracker set to invest its {@linkplain #newCash new cash} and sell nothing}
   *
   * @since 0.2.0
   */
  public OptimizedTracker buyOnly() {
    return under(settings.mandate.with("buy only", new TradingLimits.BuyOnly()));
  }

  /**
   * {@return this tracker with a transaction cost to weigh against tracking error}
   *
   * @param rate a share of the value bought or sold, from 0 to 1: 0.001 is ten basis points
   * @see #costAversion
   * @since 0.2.0
   */
  public OptimizedTracker cost(double rate) {
    return cost(rate, rate);
  }

  /**
   * {@return this tracker with one transaction cost for buying and another for selling}
   *
   * @param buying a share of the value bought, from 0 to 1
   * @param selling a share of the value sold, from 0 to 1
   * @since 0.2.0
   */
  public OptimizedTracker cost(double buying, double selling) {
    fraction("The cost of buying", buying);
    fraction("The cost of selling", selling);
    return with(next -> next.costs = next.costs.withRates(buying, selling));
  }

  /**
   * {@return this tracker with a transaction cost for each asset} An asset that has none pays the
   * general one.
   *
   * @param rates shares of the value traded, from 0 to 1, dated or not: one score for both sides,
   *     or scores named {@code buy} and {@code sell}
   * @since 0.2.0
   */
  public OptimizedTracker cost(Scores rates) {
    return with(next -> next.costs = next.costs.withOwnRates(rates));
  }

  /**
   * {@return this tracker with another price of cost in terms of tracking error} A trade is made
   * only if it lowers the annualised tracking error by this many basis points for each basis point
   * of the fund that it costs.
   *
   * @param aversion at least 0; the default is {@value #DEFAULT_COST_AVERSION}
   * @since 0.2.0
   */
  public OptimizedTracker costAversion(double aversion) {
    Require.nonNegative("The cost aversion", aversion);
    return with(next -> next.costs = next.costs.withAversion(aversion));
  }

  /**
   * {@return this adaptive tracker with your own risk model, in place of its estimate}
   *
   * @param model a covariance matrix or a factor model
   * @throws InvalidInputException if this tracker is not the adaptive one
   * @since 0.2.0
   */
  public OptimizedTracker riskModel(RiskModel model) {
    if (settings.method != Method.ADAPTIVE) {
      throw new InvalidInputException(
          "A risk model applies only to the adaptive tracker: start from OptimizedTracker.adaptive().");
    }
    return with(next -> next.riskModel = Objects.requireNonNull(model, "model"));
  }

  /**
   * {@return this tracker with another loss for each period's active return}
   *
   * @param loss the default is {@link Loss#squared}
   */
  public OptimizedTracker loss(Loss loss) {
    return with(next -> next.loss = Objects.requireNonNull(loss, "loss"));
  }

  /**
   * {@return this blended or adaptive tracker with a fixed share for its model, in place of the
   * default}
   *
   * @param share from 0, the sample alone, to 1, the model alone
   * @throws InvalidInputException if this tracker is neither
   */
  public OptimizedTracker blend(double share) {
    requireModel("A blend");
    return with(next -> next.blend = OptionalDouble.of(fraction("The blend", share)));
  }

  /**
   * {@return this blended or adaptive tracker with a fixed hurdle, in place of the default} Each
   * swap of a holding must lower the objective by this share of the value that a quick search
   * reaches with no hurdle and no constraint but k. Filling a free place is no swap.
   *
   * @param share from 0 to 1
   * @throws InvalidInputException if this tracker is neither
   */
  public OptimizedTracker hurdle(double share) {
    requireModel("A hurdle");
    return with(next -> next.hurdle = OptionalDouble.of(fraction("The hurdle", share)));
  }

  /**
   * {@return this tracker with the given solver}
   *
   * @param solver any implementation
   */
  public OptimizedTracker solver(TrackingSolver solver) {
    return with(next -> next.solver = Objects.requireNonNull(solver, "solver"));
  }

  /**
   * {@return this tracker with a registered solver}
   *
   * @param name {@code built-in}, {@code ojalgo}, or another that {@link TrackingSolver#named}
   *     finds
   */
  public OptimizedTracker solver(String name) {
    return solver(TrackingSolver.named(name));
  }

  /**
   * {@return this tracker with a time limit for each fit, in place of the solver's default budget}
   * The limit covers every solve of the fit and the explanation of a clash. The search uses all
   * processors, unless a parallel backtest does, and stops sooner if it proves its answer. If not,
   * the result depends on the machine's speed.
   *
   * @param time above 0
   */
  public OptimizedTracker timeLimit(Duration time) {
    return with(next -> next.limits = next.limits.withTime(time));
  }

  /**
   * {@return this tracker with a {@linkplain OptimizedPortfolio#gap relative optimality gap} at
   * which the solver may stop}
   *
   * @param gap from 0, the default, to 1
   */
  public OptimizedTracker gap(double gap) {
    return with(next -> next.limits = next.limits.withGap(gap));
  }

  /**
   * {@return this tracker with a seed for the solver's random choices}
   *
   * @param seed any number; the default is 0
   */
  public OptimizedTracker seed(long seed) {
    return with(next -> next.limits = next.limits.withSeed(seed));
  }

  /** Picks a portfolio when nothing is held, as {@link #fit(Returns, Map)} does. */
  @Override
  public OptimizedPortfolio fit(Returns returns) {
    return fit(returns, Map.of());
  }

  /**
   * {@inheritDoc} If the thread is interrupted, the result is the best portfolio found so far, and
   * the interrupt flag stays set.
   *
   * @throws InvalidInputException if the window or the holdings are unusable, the constraints
   *     clash, or the solver does not honour one of them
   * @throws SolverException if the solver cannot run, or its answer breaks a constraint
   * @throws CancellationException if the thread is interrupted before there is a portfolio
   */
  @Override
  public OptimizedPortfolio fit(Returns returns, Map<String, Double> holdings) {
    var deadline = new Deadline(settings.limits);
    Map<String, Double> held = holdings.isEmpty() ? holdings : Weights.rounded(holdings);
    return new Optimisation(settings, returns, usesHoldings() ? held : Map.of(), deadline).run();
  }

  /**
   * {@return true for the adaptive and blended trackers, and for any with costs or trading rules}
   */
  @Override
  public boolean usesHoldings() {
    return settings.hasModel() || settings.mandate.usesHoldings() || settings.costs.matter(true);
  }

  /**
   * {@return five years for the adaptive tracker, and empty for the others}
   *
   * @since 0.2.0
   */
  @Override
  public OptionalDouble lookbackYears() {
    return settings.method == Method.ADAPTIVE
        ? OptionalDouble.of(AdaptiveEstimator.MEMORY_YEARS)
        : OptionalDouble.empty();
  }

  /**
   * {@return the adaptive tracker with this {@linkplain #cost(double) cost}, unless it has a
   * general one already; any other tracker as it is}
   *
   * @since 0.2.0
   */
  @Override
  public OptimizedTracker withTransactionCost(double rate) {
    return settings.method == Method.ADAPTIVE && !settings.costs.hasGeneralRate()
        ? cost(rate)
        : this;
  }

  @Override
  public String toString() {
    String name = settings.method.name().toLowerCase(Locale.ROOT);
    int k = settings.mandate.k();
    return k == Integer.MAX_VALUE ? name : name + ", k = " + k;
  }

  private void requireModel(String setting) {
    if (!settings.hasModel()) {
      throw new InvalidInputException(
          setting
              + " applies only to the blended and adaptive trackers: start from OptimizedTracker.adaptive().");
    }
  }

  private static double fraction(String name, double value) {
    // Adding 0 turns −0 into 0.
    return Require.between(name, value, 0, 1) + 0.0;
  }
}
