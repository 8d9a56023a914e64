package io.hpca.solvers;

import io.hpca.core.InvalidInputException;
import io.hpca.core.data.Classification;
import io.hpca.core.data.Scores;
import io.hpca.core.internal.check.Require;
import io.hpca.solvers.internal.problem.AllowedRange;
import io.hpca.solvers.internal.problem.AssetBounds;
import io.hpca.solvers.internal.problem.GroupBounds;
import io.hpca.solvers.internal.problem.Rule;
import io.hpca.solvers.internal.problem.Score;
import io.hpca.solvers.internal.problem.ScoreBounds;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * What a rule of a mandate measures: each asset's weight, a group's total weight, or the weighted
 * mean of a score. {@link OptimizedTracker#constrain} keeps it within {@link Bounds}, and {@link
 * OptimizedTracker#tilt} maximises a score.
 *
 * <pre>{@code
 * tracker
 *     .constrain(Exposure.eachGroup(sectors), Bounds.aroundIndex(0.01))
 *     .constrain(Exposure.score(scores, "carbon"), Bounds.atMost(0.5).timesIndex());
 * }</pre>
 *
 * <p>Instances are immutable.
 *
 * @since 0.2.0
 */
public final class Exposure {
  private final String name;
  private final Function<AllowedRange, Rule> rule;
  private final @Nullable Score score;

  private Exposure(String name, Function<AllowedRange, Rule> rule, @Nullable Score score) {
    this.name = name;
    this.rule = rule;
    this.score = score;
  }

  private static Exposure of(Score score) {
    return new Exposure(score.name(), range -> new ScoreBounds(score, range), score);
  }

  /**
   * {@return the weight of every asset, one by one} An asset whose lower bound is above 0 must be
   * held, and counts toward k.
   */
  public static Exposure eachAsset() {
    return new Exposure("each asset", AssetBounds::new, null);
  }

  /**
   * {@return the total weight of every group of a classification, one by one}
   *
   * @param classification sectors or countries, for example; the result's notices name the eligible
   *     assets that it lacks, which no group bounds
   */
  public static Exposure eachGroup(Classification classification) {
    Map<String, List<String>> groups = classification.groups();
    String name = classification.name();
    return new Exposure("each " + name, range -> GroupBounds.ofEach(name, groups, range), null);
  }

  /**
   * {@return the total weight of some assets}
   *
   * @param name what messages call the group
   * @param assets the members' names
   */
  public static Exposure group(String name, Collection<String> assets) {
    Objects.requireNonNull(name, "name");
    List<String> members = List.copyOf(assets);
    return new Exposure(name, range -> GroupBounds.ofOne(name, members, range), null);
  }

  /**
   * {@return the weighted mean of a score, as it was known at the end of each window} A fit refuses
   * an asset that has none, unless {@link #missingAs} or {@link #missingAsMean} says what to
   * assume.
   *
   * @param scores a table of scores
   * @param name the score's name in that table
   */
  public static Exposure score(Scores scores, String name) {
    return of(Score.from(scores, name));
  }

  /**
   * {@return any linear function of the weights, Σ coefficient × weight}
   *
   * @param name what messages call it
   * @param coefficients finite numbers by asset; an asset that is not listed has 0
   * @throws InvalidInputException if a coefficient is not finite
   */
  public static Exposure linear(String name, Map<String, Double> coefficients) {
    coefficients.forEach(
        (asset, value) -> Require.finite("The coefficient of " + asset + " in " + name, value));
    return of(Score.linear(name, coefficients));
  }

  /**
   * {@return this score, with a value for the assets that have none}
   *
   * @param value a finite number
   * @throws InvalidInputException if it is not finite, or this exposure is no score
   */
  public Exposure missingAs(double value) {
    Require.finite("The value of a missing score", value);
    return of(asScore("A missing value").missingAs(value));
  }

  /**
   * {@return this score, with the mean of the known values for the assets that have none} The mean
   * is weighted as the index is, or equally where its weights are not given.
   *
   * @throws InvalidInputException if this exposure is no score
   */
  public Exposure missingAsMean() {
    return of(asScore("A missing value").missingAsMean());
  }

  Rule within(Bounds bounds) {
    return rule.apply(bounds.range());
  }

  Score asScore(String use) {
    if (score == null) {
      throw new InvalidInputException(
          "%s needs a score, and '%s' is none: use Exposure.score or Exposure.linear."
              .formatted(use, name));
    }
    return score;
  }

  @Override
  public String toString() {
    return name;
  }
}
