package io.hpca.solvers.internal.problem;

import io.hpca.core.internal.fit.GivenNames;
import io.hpca.core.tracking.Limit;
import io.hpca.solvers.internal.estimate.EstimationWindow;
import io.hpca.solvers.internal.estimate.Estimator;
import io.hpca.solvers.spi.Objective;
import io.hpca.solvers.spi.TrackingProblem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** A mandate on one window: the eligible assets, and the clauses that bound their weights. */
public final class AppliedMandate {
  private final Fund fund;
  private final EstimationWindow window;
  private final double[] holdings;
  private final List<Clause> clauses = new ArrayList<>();
  private final boolean isNamedByCounting;
  private final ProblemDraft whole;

  AppliedMandate(Fund fund, Eligibility eligibility, List<Rule> rules, Estimator estimator) {
    this.fund = fund;
    Set<String> mustHold = new HashSet<>();
    rules.forEach(rule -> mustHold.addAll(rule.mustHold(fund)));
    window =
        new EstimationWindow(
            fund.returns(),
            fund.holdings(),
            eligibility.ruledOut(fund, mustHold),
            mustHold,
            estimator);
    holdings = Arrays.stream(window.holdings()).map(w -> w * (1 - fund.newCash())).toArray();
    int k = Math.min(fund.k(), window.size());
    clauses.add(Clause.of("k = " + k, draft -> draft.limitHoldings(k)));
    rules.forEach(rule -> clauses.addAll(rule.clauses(fund, window)));
    isNamedByCounting = rules.stream().allMatch(Rule::isNamedByCounting);
    whole = draft(clauses);
  }

  public EstimationWindow window() {
    return window;
  }

  /** The problem under every rule, if there is no {@link #conflict}. */
  public TrackingProblem.Builder problem(Objective objective) {
    return whole.builder(objective);
  }

  /** The problem with no constraint but k. */
  public TrackingProblem unconstrained(Objective objective) {
    return draft(clauses.subList(0, 1)).builder(objective).build();
  }

  /** An asset that no weight suits, if there is one. */
  public Optional<String> conflict() {
    return whole.conflict();
  }

  /** A score's value for each eligible asset. */
  public double[] values(Score score) {
    Map<String, Double> values = score.of(window.names(), fund);
    return window.names().stream().mapToDouble(asset -> values.getOrDefault(asset, 0.0)).toArray();
  }

  /** The eligible assets' current weights, in the fund with its new cash. */
  double[] holdings() {
    return holdings;
  }

  public GivenNames names() {
    return fund.names();
  }

  void notice(String text) {
    fund.notice(text);
  }

  /** What the rules had to assume. */
  public List<String> notices() {
    return fund.notices();
  }

  public List<Limit> limits(double[] weights) {
    return whole.limits(weights);
  }

  /** The rules that leave these weights no room. */
  public List<String> bindingRules(double[] weights) {
    return Clause.describe(
        clauses.stream().filter(clause -> draft(List.of(clause)).binds(weights)).toList());
  }

  List<Clause> clauses() {
    return clauses;
  }

  boolean isNamedByCounting() {
    return isNamedByCounting;
  }

  ProblemDraft draft(Collection<Clause> some) {
    var draft = new ProblemDraft(window.names(), holdings);
    some.forEach(clause -> clause.effect().accept(draft));
    return draft;
  }
}
