package io.hpca.solvers.internal.problem;

import io.hpca.core.data.Returns;
import io.hpca.solvers.internal.estimate.Estimator;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;

/**
 * A fund's rules, as the user stated them. Immutable.
 *
 * @param rules those besides k and the weight limits, under a key by which a later one replaces
 *     them
 * @param newCash the share of the fund that is cash to invest
 */
public record Mandate(
    int k, Eligibility eligibility, WeightLimits weights, Map<String, Rule> rules, double newCash) {
  public static final Mandate TEN_HOLDINGS =
      new Mandate(10, Eligibility.ALL, WeightLimits.NONE, Map.of(), 0);

  public Mandate withK(int count) {
    return new Mandate(count, eligibility, weights, rules, newCash);
  }

  public Mandate withEligibility(UnaryOperator<Eligibility> change) {
    return new Mandate(k, change.apply(eligibility), weights, rules, newCash);
  }

  public Mandate withWeights(UnaryOperator<WeightLimits> change) {
    return new Mandate(k, eligibility, change.apply(weights), rules, newCash);
  }

  public Mandate withNewCash(double share) {
    return new Mandate(k, eligibility, weights, rules, share);
  }

  /** With a rule in place of any earlier one under this key. */
  public Mandate with(String key, Rule rule) {
    Map<String, Rule> next = new LinkedHashMap<>(rules);
    next.put(key, rule);
    return new Mandate(k, eligibility, weights, next, newCash);
  }

  /** With a rule that replaces none. */
  public Mandate plus(Rule rule) {
    return with("#" + rules.size(), rule);
  }

  public boolean usesHoldings() {
    return rules.values().stream().anyMatch(Rule::usesHoldings);
  }

  /** The rules as they stand on one window, for valid holdings or none. */
  public AppliedMandate on(Returns returns, Map<String, Double> holdings, Estimator estimator) {
    List<Rule> all = new ArrayList<>(List.of(weights));
    all.addAll(rules.values());
    return new AppliedMandate(new Fund(returns, holdings, newCash, k), eligibility, all, estimator);
  }
}
