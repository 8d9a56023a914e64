package io.hpca.solvers;

import io.hpca.core.InvalidInputException;
import io.hpca.core.data.Returns;
import io.hpca.core.internal.check.Require;
import io.hpca.core.internal.fit.Weights;
import io.hpca.core.tracking.RebalancingTracker;
import io.hpca.core.tracking.Tracker;
import io.hpca.solvers.spi.SolverException;
import io.hpca.solvers.spi.TrackingSolver;
import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;

/**
 * A tracker that chooses assets and weights by optimisation, under a fund's constraints.
 *
 * <pre>{@code
 * OptimizedTracker.blended().k(20).maxWeight(0.10).exclude("XOM").fit(returns, holdings);
 * }</pre>
 *
 * <p>Weights are fractions, at least 0, that sum to 1. An asset that has a gap in the window is
 * left out, and so is a constant one unless it is required. Names that the window lacks are ignored
 * by every step but {@link #require}, since universes change in a backtest. A step throws {@link
 * InvalidInputException} for a value outside its stated range.
 *
 * <p>Instances are immutable and thread-safe: each step returns a new tracker. With the built-in
 * solver and no time limit, the same input and seed always give the same result.
 */
public final class OptimizedTracker implements RebalancingTracker {
  private final Settings settings;

  private OptimizedTracker(Settings settings) {
    this.settings = settings;
  }

  /**
   * {@return the tracker that minimises the window's mean squared gap with at most k = 10 holdings}
   * It is the paper's mixed-integer baseline. It fits its window closely, and trades heavily.
   */
  public static OptimizedTracker baseline() {
    return new OptimizedTracker(new Settings());
  }

  /**
   * {@return the tracker that minimises the window's mean squared gap with no limit on holdings} It
   * is the paper's problem for sector indices. Its default solver is ojAlgo while the problem is
   * convex, with the squared loss and at most 50 assets, and otherwise the built-in one.
   */
  public static OptimizedTracker sectors() {
    return baseline().k(Integer.MAX_VALUE).with(next -> next.prefersOjAlgo = true);
  }

  /**
   * {@return the tracker that blends the window with a factor model, and swaps a holding only for a
   * real gain} It holds at most k = 10 assets. Out of sample it tracks closer than the baseline,
   * with far less trading.
   */
  public static OptimizedTracker blended() {
    return baseline().with(next -> next.blended = true);
  }

  private OptimizedTracker with(Consumer<Settings> change) {
    Settings next = settings.copy();
    change.accept(next);
    return new OptimizedTracker(next);
  }

  /**
   * {@return this tracker with a limit on the number of holdings}
   *
   * @param k at least 1; it may exceed the number of assets
   */
  public OptimizedTracker k(int k) {
    return with(next -> next.k = Require.atLeast("k", k, 1));
  }

  /**
   * {@return this tracker with a cap on every weight}
   *
   * @param weight from 0 to 1
   */
  public OptimizedTracker maxWeight(double weight) {
    return with(next -> next.maxWeight = fraction("The maximum weight", weight));
  }

  /**
   * {@return this tracker with a cap on one asset's weight, in place of the general one}
   *
   * @param asset its name
   * @param weight from 0 to 1
   */
  public OptimizedTracker maxWeight(String asset, double weight) {
    return with(
        next -> next.maxWeights.put(asset, fraction("The maximum weight of " + asset, weight)));
  }

  /**
   * {@return this tracker with a least weight for every asset that is held}
   *
   * @param weight from 0 to 1
   */
  public OptimizedTracker minWeight(double weight) {
    return with(next -> next.minWeight = fraction("The minimum weight", weight));
  }

  /**
   * {@return this tracker with a least weight for one asset if held, in place of the general one}
   *
   * @param asset its name
   * @param weight from 0 to 1
   */
  public OptimizedTracker minWeight(String asset, double weight) {
    return with(
        next -> next.minWeights.put(asset, fraction("The minimum weight of " + asset, weight)));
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
    return with(next -> next.required.addAll(List.copyOf(assets)));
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
    return with(next -> next.excluded.addAll(List.copyOf(assets)));
  }

  /**
   * {@return this tracker confined to some assets, and to those that are required}
   *
   * @param assets their names
   */
  public OptimizedTracker candidates(Collection<String> assets) {
    Set<String> names = Set.copyOf(assets);
    return with(next -> next.candidates = window -> names);
  }

  /**
   * {@return this tracker confined to the assets that another picks from the same window, and to
   * those that are required} A holding that drops off the list is sold.
   *
   * @param selector for example {@code IndexTracker.hpca().k(50)}
   */
  public OptimizedTracker candidates(Tracker selector) {
    Objects.requireNonNull(selector, "selector");
    return with(next -> next.candidates = window -> picks(selector, window));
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
    return with(
        next -> next.groups.put(name, new Settings.NamedGroup(List.copyOf(assets), min, max)));
  }

  /**
   * {@return this tracker with a cap on one-way turnover, ½Σ|new weight − current weight|} The sale
   * of a holding that is no longer eligible counts. A fit with no holdings is free of the cap.
   *
   * @param turnover from 0 to 1
   */
  public OptimizedTracker maxTurnover(double turnover) {
    return with(next -> next.maxTurnover = fraction("The cap on turnover", turnover));
  }

  /**
   * {@return this tracker with another cost for each period's gap}
   *
   * @param loss the default is {@link Loss#squared}
   */
  public OptimizedTracker loss(Loss loss) {
    return with(next -> next.loss = Objects.requireNonNull(loss, "loss"));
  }

  /**
   * {@return this blended tracker with a fixed share for its model, in place of the default}
   *
   * @param share from 0, the sample alone, to 1, the model alone
   * @throws InvalidInputException if this tracker is not the blended one
   */
  public OptimizedTracker blend(double share) {
    requireBlended("A blend");
    return with(next -> next.blend = OptionalDouble.of(fraction("The blend", share)));
  }

  /**
   * {@return this blended tracker with a fixed hurdle, in place of the default} Each swap of a
   * holding must lower the objective by this share of the value that a quick search reaches with no
   * hurdle and no constraint but k. Filling a free place is no swap.
   *
   * @param share from 0 to 1
   * @throws InvalidInputException if this tracker is not the blended one
   */
  public OptimizedTracker hurdle(double share) {
    requireBlended("A hurdle");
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
   * {@return this tracker with time for the solver in each fit, in place of its default budget} The
   * solver stops sooner if it proves its answer. If not, the result depends on the machine's speed.
   *
   * @param time above 0
   */
  public OptimizedTracker timeLimit(Duration time) {
    return with(next -> next.limits = next.limits.withTime(time));
  }

  /**
   * {@return this tracker with a {@linkplain OptimizedPortfolio#gap gap} at which the solver may
   * stop}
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
    Map<String, Double> held = holdings.isEmpty() ? holdings : Weights.holdings(holdings);
    return new Fit(settings, returns, usesHoldings() ? held : Map.of()).run();
  }

  /** {@return true for the blended tracker, and for any with a cap on turnover} */
  @Override
  public boolean usesHoldings() {
    return settings.blended || settings.maxTurnover < 1;
  }

  @Override
  public String toString() {
    String name = settings.blended ? "blended" : settings.prefersOjAlgo ? "sectors" : "baseline";
    return settings.k == Integer.MAX_VALUE ? name : name + ", k = " + settings.k;
  }

  private void requireBlended(String setting) {
    if (!settings.blended) {
      throw new InvalidInputException(
          setting + " applies only to the blended tracker: start from OptimizedTracker.blended().");
    }
  }

  private static double fraction(String name, double value) {
    // Adding 0 turns −0 into 0.
    return Require.between(name, value, 0, 1) + 0.0;
  }
}
