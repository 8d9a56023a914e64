package io.hpca.solvers.internal.search;

import io.hpca.solvers.internal.search.DualActiveSet.Cut;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * The constraints on the weights of a fixed set of assets, produced as they are violated.
 *
 * <p>The variables are the weights and then, where the constraints are relaxed, one slack each for
 * the budget, the turnover and every group.
 */
final class LinearConstraints {
  static final double TOLERANCE = 1e-11;

  private static final int BOUND = -1;
  private static final int BUDGET = 0;
  private static final int TURNOVER = 1;
  private static final int FIRST_GROUP = 2;

  final int variables;

  private final Instance instance;
  private final int[] assets;
  private final double[] floors;
  private final boolean relaxed;

  LinearConstraints(Instance instance, int[] assets, double[] floors, boolean relaxed) {
    this.instance = instance;
    this.assets = assets;
    this.floors = floors;
    this.relaxed = relaxed;
    variables = assets.length + (relaxed ? FIRST_GROUP + instance.groups : 0);
  }

  Cut budget() {
    return new Cut(normal(a -> true, 1, BUDGET), 1, BUDGET);
  }

  @Nullable Cut mostViolated(double[] x) {
    Cut worst = violatedBound(x);
    for (int group = 0; group < instance.groups; group++) {
      worst = worse(x, worst, violatedGroup(x, group));
    }
    return instance.capsTurnover() ? worse(x, worst, violatedTurnover(x)) : worst;
  }

  private @Nullable Cut worse(double[] x, @Nullable Cut first, @Nullable Cut second) {
    if (first == null || second == null) {
      return first == null ? second : first;
    }
    return shortfall(x, first) >= shortfall(x, second) ? first : second;
  }

  private double shortfall(double[] x, Cut cut) {
    return cut.level() - Vectors.dot(cut.normal(), x, variables);
  }

  private @Nullable Cut violatedBound(double[] x) {
    int worst = -1;
    double most = TOLERANCE;
    for (int a = 0; a < assets.length; a++) {
      double violation = Math.max(floors[a] - x[a], x[a] - instance.max[assets[a]]);
      if (violation > most) {
        most = violation;
        worst = a;
      }
    }
    if (worst < 0) {
      return null;
    }
    boolean below = x[worst] < floors[worst];
    double[] normal = new double[variables];
    normal[worst] = below ? 1 : -1;
    return new Cut(normal, below ? floors[worst] : -instance.max[assets[worst]], BOUND);
  }

  private @Nullable Cut violatedGroup(double[] x, int group) {
    instance.budget.spend(2L * assets.length);
    boolean[] isMember = instance.isMember[group];
    int row = FIRST_GROUP + group;
    double total = slack(x, row);
    for (int a = 0; a < assets.length; a++) {
      total += isMember[assets[a]] ? x[a] : 0;
    }
    if (total < instance.groupMin[group] - TOLERANCE) {
      return new Cut(normal(a -> isMember[assets[a]], 1, row), instance.groupMin[group], row);
    }
    if (total > instance.groupMax[group] + TOLERANCE) {
      double[] normal = normal(a -> isMember[assets[a]], -1, row);
      return new Cut(normal, -instance.groupMax[group], row + instance.groups);
    }
    return null;
  }

  /** The cap holds if it holds for every subset of the assets; the worst is those being bought. */
  private @Nullable Cut violatedTurnover(double[] x) {
    IntPredicate isBought = a -> x[a] > instance.holdings[assets[a]];
    double total = slack(x, TURNOVER);
    double allowed = instance.maxTurnover;
    for (int a = 0; a < assets.length; a++) {
      if (isBought.test(a)) {
        total += x[a];
        allowed += instance.holdings[assets[a]];
      }
    }
    return total > allowed + TOLERANCE
        ? new Cut(normal(isBought, -1, TURNOVER), -allowed, TURNOVER)
        : null;
  }

  private double slack(double[] x, int row) {
    return relaxed ? x[assets.length + row] : 0;
  }

  private double[] normal(IntPredicate counts, double sign, int row) {
    double[] normal = new double[variables];
    for (int a = 0; a < assets.length; a++) {
      normal[a] = counts.test(a) ? sign : 0;
    }
    if (relaxed) {
      normal[assets.length + row] = sign;
    }
    return normal;
  }

  Point.Multipliers multipliers(DualActiveSet solved) {
    double[] groups = new double[instance.groups];
    for (int group = 0; group < groups.length; group++) {
      int row = FIRST_GROUP + group;
      groups[group] = solved.multiplier(row + groups.length) - solved.multiplier(row);
    }
    double turnover = Math.max(0, solved.multiplier(TURNOVER));
    return new Point.Multipliers(-solved.multiplier(BUDGET), groups, turnover);
  }
}
