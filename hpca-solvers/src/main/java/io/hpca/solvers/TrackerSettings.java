package io.hpca.solvers;

import io.hpca.core.risk.RiskModel;
import io.hpca.solvers.internal.BuiltInSolver;
import io.hpca.solvers.internal.estimate.AdaptiveEstimator;
import io.hpca.solvers.internal.estimate.BlendedEstimator;
import io.hpca.solvers.internal.estimate.Estimator;
import io.hpca.solvers.internal.estimate.RiskModelEstimator;
import io.hpca.solvers.internal.problem.Mandate;
import io.hpca.solvers.internal.problem.TransactionCosts;
import io.hpca.solvers.spi.SolverLimits;
import io.hpca.solvers.spi.TrackingSolver;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * A tracker's separate inputs: its risk estimate, loss, rules, costs and solver. A step alters a
 * fresh copy, which never changes once a tracker has it.
 */
final class TrackerSettings {
  /** The tracker's name, and how it estimates risk. */
  enum Method {
    BASELINE,
    SECTORS,
    BLENDED,
    ADAPTIVE
  }

  final Method method;
  OptionalDouble blend = OptionalDouble.empty();
  OptionalDouble hurdle = OptionalDouble.empty();
  @Nullable RiskModel riskModel;
  Loss loss = Loss.squared();
  Mandate mandate = Mandate.TEN_HOLDINGS;
  TransactionCosts costs = new TransactionCosts(0, 0, null, OptimizedTracker.DEFAULT_COST_AVERSION);
  @Nullable Tilt tilt;
  TrackingSolver solver = new BuiltInSolver();
  SolverLimits limits = SolverLimits.defaults();

  TrackerSettings(Method method) {
    this.method = method;
  }

  TrackerSettings copy() {
    var copy = new TrackerSettings(method);
    copy.blend = blend;
    copy.hurdle = hurdle;
    copy.riskModel = riskModel;
    copy.loss = loss;
    copy.mandate = mandate;
    copy.costs = costs;
    copy.tilt = tilt;
    copy.solver = solver;
    copy.limits = limits;
    return copy;
  }

  boolean hasModel() {
    return method == Method.BLENDED || method == Method.ADAPTIVE;
  }

  Estimator estimator() {
    return switch (method) {
      case BASELINE, SECTORS -> Estimator.SAMPLE;
      case BLENDED -> new BlendedEstimator(blend, hurdle);
      case ADAPTIVE ->
          riskModel == null
              ? new AdaptiveEstimator(blend, hurdle, mandate.k())
              : new RiskModelEstimator(riskModel, blend, hurdle, mandate.k());
    };
  }
}
