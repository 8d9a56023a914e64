package io.hpca.solvers.internal.qp;

import io.hpca.core.internal.math.Vectors;
import io.hpca.solvers.internal.qp.DualActiveSet.Cut;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The constraints on the weights of a fixed set of assets, produced as they are violated.
 *
 * <p>The variables are the weights and then, where the constraints are relaxed, one slack each for
 * the budget, the turnover and every group.
 *
 * <p>The cap on turnover has two forms. The usual one is a cut for each subset of the assets, which
 * is quick until very many cuts are needed. The {@linkplain #withTrades other} is one cut, and adds
 * a column v ≥ |weight − holding| for each asset that can be either bought or sold.
 */
final class SupportConstraints {
  private static final double TOLERANCE = WeightSolver.TOLERANCE;

  private static final int BOUND = -1;
  private static final int BUDGET = 0;
  private static final int TURNOVER = 1;
  private static final int FIRST_GROUP = 2;

  final int variables;

  /** The positions of the assets whose trades have columns, which follow the variables. */
  final int[] traded;

  private final int columns;
  private final boolean hasTrades;

  private final ScaledProblem instance;
  private final int[] assets;
  private final double[] floors;
  private final boolean relaxed;

  SupportConstraints(ScaledProblem instance, int[] assets, double[] floors, boolean relaxed) {
    this(instance, assets, floors, relaxed, false);
  }

  private SupportConstraints(
      ScaledProblem instance, int[] assets, double[] floors, boolean relaxed, boolean hasTrades) {
    this.instance = instance;
    this.assets = assets;
    this.floors = floors;
    this.relaxed = relaxed;
    variables = assets.length + (relaxed ? FIRST_GROUP + instance.groups : 0);
    this.hasTrades = hasTrades;
    traded =
        hasTrades
            ? IntStream.range(0, assets.length)
                .filter(a -> floors[a] < holding(a) && holding(a) < instance.max[assets[a]])
                .toArray()
            : new int[0];
    columns = variables + traded.length;
  }

  /** The same constraints, with a column for each trade. */
  SupportConstraints withTrades() {
    return new SupportConstraints(instance, assets, floors, relaxed, true);
  }

  boolean hasSubsetCuts() {
    return instance.capsTurnover() && !hasTrades;
  }

  double holding(int position) {
    return instance.holdings[assets[position]];
  }

  Cut budget() {
    return new Cut(normal(a -> true, 1, BUDGET), 1, BUDGET);
  }

  @Nullable Cut mostViolated(double[] x) {
    Cut worst = violatedBound(x);
    for (int group = 0; group < instance.groups; group++) {
      worst = worse(x, worst, violatedGroup(x, group));
    }
    if (hasTrades) {
      return worse(x, worse(x, worst, violatedTrade(x)), violatedTotalOfTrades(x));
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
    return cut.level() - Vectors.dot(cut.normal(), x, columns);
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
    double[] normal = new double[columns];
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

  private @Nullable Cut violatedTrade(double[] x) {
    int worst = -1;
    double most = TOLERANCE;
    for (int j = 0; j < traded.length; j++) {
      double violation = Math.abs(x[traded[j]] - holding(traded[j])) - x[variables + j];
      if (violation > most) {
        most = violation;
        worst = j;
      }
    }
    if (worst < 0) {
      return null;
    }
    int a = traded[worst];
    double[] normal = new double[columns];
    normal[variables + worst] = 1;
    normal[a] = x[a] > holding(a) ? -1 : 1;
    return new Cut(normal, normal[a] * holding(a), BOUND);
  }

  /** A purchase is (v + weight − holding)/2, or weight − holding where there can be no sale. */
  private @Nullable Cut violatedTotalOfTrades(double[] x) {
    double[] normal = normal(a -> holding(a) <= floors[a], -1, TURNOVER);
    for (int j = 0; j < traded.length; j++) {
      normal[traded[j]] = -0.5;
      normal[variables + j] = -0.5;
    }
    double level = -instance.maxTurnover;
    for (int a = 0; a < assets.length; a++) {
      level += normal[a] * holding(a);
    }
    var cut = new Cut(normal, level, TURNOVER);
    return shortfall(x, cut) > TOLERANCE ? cut : null;
  }

  private double slack(double[] x, int row) {
    return relaxed ? x[assets.length + row] : 0;
  }

  private double[] normal(IntPredicate counts, double sign, int row) {
    double[] normal = new double[columns];
    for (int a = 0; a < assets.length; a++) {
      normal[a] = counts.test(a) ? sign : 0;
    }
    if (relaxed) {
      normal[assets.length + row] = sign;
    }
    return normal;
  }

  Candidate.Multipliers multipliers(DualActiveSet solved) {
    double[] groups = new double[instance.groups];
    for (int group = 0; group < groups.length; group++) {
      int row = FIRST_GROUP + group;
      groups[group] = solved.multiplier(row + groups.length) - solved.multiplier(row);
    }
    double turnover = Math.max(0, solved.multiplier(TURNOVER));
    return new Candidate.Multipliers(-solved.multiplier(BUDGET), groups, turnover);
  }
}
