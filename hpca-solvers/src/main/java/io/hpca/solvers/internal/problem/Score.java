package io.hpca.solvers.internal.problem;

import io.hpca.core.InvalidInputException;
import io.hpca.core.data.Scores;
import io.hpca.core.internal.text.Names;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleBiFunction;
import org.jspecify.annotations.Nullable;

/** A number for each asset, and what to assume for an asset that has none. Immutable. */
public final class Score {
  private final String name;
  private final Function<Fund, Map<String, Double>> known;
  private final @Nullable ToDoubleBiFunction<Fund, Map<String, Double>> assumption;

  /** Whether the list is complete as it stands, so that an assumption is worth no notice. */
  private final boolean isSparse;

  private Score(
      String name,
      Function<Fund, Map<String, Double>> known,
      @Nullable ToDoubleBiFunction<Fund, Map<String, Double>> assumption,
      boolean isSparse) {
    this.name = name;
    this.known = known;
    this.assumption = assumption;
    this.isSparse = isSparse;
  }

  public static Score from(Scores scores, String name) {
    return new Score(name, fund -> scores.asOf(name, fund.returns()), null, false);
  }

  public static Score linear(String name, Map<String, Double> coefficients) {
    Map<String, Double> given = new LinkedHashMap<>(coefficients);
    return new Score(name, fund -> fund.names().rekey(name, given), (fund, known) -> 0, true);
  }

  public Score missingAs(double value) {
    return new Score(name, known, (fund, values) -> value, false);
  }

  public Score missingAsMean() {
    return new Score(name, known, this::mean, false);
  }

  public String name() {
    return name;
  }

  /** A value for each of these assets. */
  Map<String, Double> of(Collection<String> assets, Fund fund) {
    Map<String, Double> values = new LinkedHashMap<>(known.apply(fund));
    List<String> missing = assets.stream().filter(asset -> !values.containsKey(asset)).toList();
    if (missing.isEmpty()) {
      return values;
    }
    if (assumption == null) {
      throw new InvalidInputException(
          "The score %s has no value for %s: supply one, or say what to assume for a missing score."
              .formatted(name, Names.some(missing)));
    }
    double assumed = assumption.applyAsDouble(fund, values);
    missing.forEach(asset -> values.put(asset, assumed));
    if (!isSparse) {
      fund.notice(
          "The score %s has no value for %s, so %s is assumed."
              .formatted(name, Names.some(missing), (float) assumed));
    }
    return values;
  }

  private double mean(Fund fund, Map<String, Double> values) {
    Map<String, Double> index = fund.returns().indexWeightsAtEnd().orElse(Map.of());
    double sum = 0;
    double total = 0;
    for (Map.Entry<String, Double> value : values.entrySet()) {
      double weight = index.isEmpty() ? 1 : index.getOrDefault(value.getKey(), 0.0);
      sum += weight * value.getValue();
      total += weight;
    }
    if (total == 0) {
      throw new InvalidInputException(
          "The score %s has no value for any member by the window's end, so it has no mean: check its names and dates."
              .formatted(name));
    }
    return sum / total;
  }
}
