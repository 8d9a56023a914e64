package io.hpca.solvers.internal.ojalgo;

import io.hpca.solvers.internal.mip.MixedIntegerModel;
import io.hpca.solvers.internal.mip.MixedIntegerModel.Switch;
import io.hpca.solvers.internal.mip.ModelRun;
import io.hpca.solvers.internal.ojalgo.NodeRows.Side;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.ojalgo.matrix.store.R064Store;
import org.ojalgo.optimisation.Optimisation;
import org.ojalgo.optimisation.convex.ConvexSolver;
import org.ojalgo.structure.Access1D;

/**
 * The relaxation at one node, solved by ojAlgo.
 *
 * <p>ojAlgo needs a strictly convex objective, so each solve adds a small pull toward the last
 * answer. The bound does not rest on its word: it is the Lagrangian's tangent at its answer and
 * multipliers, minimised within the bounds, which holds for any answer and any multipliers.
 */
final class ConvexNode {
  private static final double[] PULLS = {
    1e-4, 1e-5, 1e-3, 1e-6, 1e-2, 1e-5, 1e-4, 1e-6, 1e-1, 1e-2, 1, 1e-3
  };

  private final ModelRun run;
  private final MixedIntegerModel model;
  private final NodeBounds bounds;
  private final int[] free;
  private final double[] x;
  private final List<Side> equalities;
  private final List<Side> inequalities;
  private final NodeRows rows;

  ConvexNode(ModelRun run, NodeBounds bounds) {
    this.run = run;
    this.bounds = bounds;
    model = run.model();
    x = bounds.lower.clone();
    free =
        IntStream.range(0, x.length).filter(i -> bounds.isFree(i) && !model.isSwitch(i)).toArray();
    rows = new NodeRows(bounds.rows(), free, x);
    equalities = rows.equalities;
    inequalities = rows.inequalities;
  }

  /** The last answer, for every variable of the model. */
  double[] x() {
    return x;
  }

  /** A lower bound on the objective in the bounds, or ∞ if nothing in it is feasible. */
  double solve() {
    if (!rows.isConsistent()) {
      return Double.POSITIVE_INFINITY;
    }
    if (free.length == 0) {
      run.offer(x);
      return model.value(x);
    }
    boolean isLeaf = model.switches().stream().map(Switch::variable).noneMatch(bounds::isFree);
    double bound = Double.NEGATIVE_INFINITY;
    for (int round = 0; round < PULLS.length && !run.timeLeft().isZero(); round++) {
      Optimisation.Result result = programme(PULLS[round]).build(options(round)).solve();
      if (result.getState() == Optimisation.State.INFEASIBLE) {
        return round == 0 && isInfeasible() ? Double.POSITIVE_INFINITY : bound;
      }
      if (IntStream.range(0, free.length).allMatch(i -> Double.isFinite(result.doubleValue(i)))) {
        double[] last = x.clone();
        for (int i = 0; i < free.length; i++) {
          x[free[i]] = result.doubleValue(i);
        }
        run.offer(x);
        double proven = result.getMultipliers().map(this::tangentBound).orElse(bound);
        if (proven >= bound) {
          bound = proven;
        } else if (model.value(x) > model.value(last)) {
          // ojAlgo can stop at a poor vertex of a nearly linear problem. That is no centre.
          System.arraycopy(last, 0, x, 0, x.length);
        }
      }
      if (bound >= run.cutoff() || (!isLeaf && model.value(x) < run.cutoff())) {
        break;
      }
    }
    return bound;
  }

  /** ojAlgo also says INFEASIBLE when its simplex method is cut short, so ask again with no cap. */
  private boolean isInfeasible() {
    Optimisation.Options options = options(0);
    options.iterations_abort = Integer.MAX_VALUE;
    return programme(1).build(options).solve().getState() == Optimisation.State.INFEASIBLE
        && !run.timeLeft().isZero();
  }

  private Optimisation.Options options(int round) {
    var options = new Optimisation.Options();
    // Rounded up, so that ojAlgo never stops early while this run still has time.
    options.time_abort = run.timeLeft().toMillis() + 2;
    options.time_suffice = options.time_abort;
    options.iterations_abort = 1000 + 50 * free.length;
    // Where the direct method cycles, the iterative one often does not.
    options.sparse = round >= 3 && round % 2 == 1;
    return options;
  }

  /** ojAlgo minimises ½x′Qx − c·x. */
  private ConvexSolver.Builder programme(double pull) {
    int size = free.length;
    double[][] matrix = model.matrix();
    double[] gradient = model.gradient(x);
    R064Store quadratic = R064Store.FACTORY.make(size, size);
    R064Store linear = R064Store.FACTORY.make(size, 1);
    for (int i = 0; i < size; i++) {
      double sum = -gradient[free[i]];
      for (int j = 0; j < size; j++) {
        double entry = Math.max(free[i], free[j]) < matrix.length ? matrix[free[i]][free[j]] : 0;
        entry += i == j ? model.variables().get(free[i]).square() + pull : 0;
        quadratic.set(i, j, 2 * entry);
        sum += 2 * entry * x[free[j]];
      }
      linear.set(i, 0, sum);
    }
    ConvexSolver.Builder builder = ConvexSolver.newBuilder().objective(quadratic, linear);
    if (!equalities.isEmpty()) {
      builder.equalities(left(equalities), right(equalities));
    }
    List<Side> sides = new ArrayList<>(inequalities);
    for (int i = 0; i < size; i++) {
      sides.add(new Side(unit(i, 1), bounds.upper[free[i]]));
      sides.add(new Side(unit(i, -1), -bounds.lower[free[i]]));
    }
    return builder.inequalities(left(sides), right(sides));
  }

  private double[] unit(int position, double sign) {
    double[] unit = new double[free.length];
    unit[position] = sign;
    return unit;
  }

  private R064Store left(List<Side> sides) {
    R064Store left = R064Store.FACTORY.make(sides.size(), free.length);
    for (int row = 0; row < sides.size(); row++) {
      for (int i = 0; i < free.length; i++) {
        left.set(row, i, sides.get(row).coefficients()[i]);
      }
    }
    return left;
  }

  private static R064Store right(List<Side> sides) {
    return R064Store.FACTORY.column(sides.stream().mapToDouble(Side::level).toArray());
  }

  /** ojAlgo lists the equalities' multipliers first. */
  private double tangentBound(Access1D<?> multipliers) {
    double[] gradient = model.gradient(x);
    double bound = model.value(x);
    for (int row = 0; row < equalities.size() + inequalities.size(); row++) {
      boolean isEquality = row < equalities.size();
      Side side = isEquality ? equalities.get(row) : inequalities.get(row - equalities.size());
      double price =
          isEquality ? multipliers.doubleValue(row) : Math.max(0, multipliers.doubleValue(row));
      if (!(Math.abs(price) < 1e6)) {
        // Sums of such terms are mostly rounding.
        return Double.NEGATIVE_INFINITY;
      }
      bound -= price * side.level();
      for (int i = 0; i < free.length; i++) {
        bound += price * side.coefficients()[i] * x[free[i]];
        gradient[free[i]] += price * side.coefficients()[i];
      }
    }
    for (int variable : free) {
      double end = gradient[variable] > 0 ? bounds.lower[variable] : bounds.upper[variable];
      bound += gradient[variable] * (end - x[variable]);
    }
    return bound;
  }
}
