package io.hpca.solvers.gurobi;

import com.gurobi.gurobi.GRB;
import com.gurobi.gurobi.GRBCallback;
import com.gurobi.gurobi.GRBEnv;
import com.gurobi.gurobi.GRBException;
import com.gurobi.gurobi.GRBLinExpr;
import com.gurobi.gurobi.GRBModel;
import com.gurobi.gurobi.GRBQuadExpr;
import com.gurobi.gurobi.GRBVar;
import io.hpca.solvers.internal.mip.IdlePool;
import io.hpca.solvers.internal.mip.MixedIntegerModel;
import io.hpca.solvers.internal.mip.MixedIntegerModel.Row;
import io.hpca.solvers.internal.mip.MixedIntegerModel.Switch;
import io.hpca.solvers.internal.mip.MixedIntegerModel.Variable;
import io.hpca.solvers.internal.mip.ModelRun;
import io.hpca.solvers.spi.SolverException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;

/** One solve, in a borrowed environment. */
final class GurobiSession {
  /**
   * Starting an environment takes a licence, and at times a server, and threads cannot share one.
   */
  private static final IdlePool<GRBEnv> ENVIRONMENTS =
      new IdlePool<>(
          GurobiSession::open,
          GurobiSession::close,
          CompletableFuture.delayedExecutor(30, TimeUnit.SECONDS));

  /** Gurobi's integer parameters end here, below {@link Integer#MAX_VALUE}. */
  private static final int LARGEST_SEED = 2_000_000_000;

  private static final int MOST_THREADS = 1024;

  /** The tightest that Gurobi allows. Its default would let a switch of 1e-5 count as off. */
  private static final double TOLERANCE = 1e-9;

  private final ModelRun run;
  private final MixedIntegerModel source;
  private final GRBModel model;
  private final GRBVar[] variables;

  private GurobiSession(ModelRun run, GRBModel model) {
    this.run = run;
    this.model = model;
    source = run.model();
    variables = new GRBVar[source.variables().size()];
  }

  /** Offers Gurobi's best answer to the run, and returns its lower bound. */
  static double search(ModelRun run) {
    return ENVIRONMENTS.use(environment -> search(run, environment));
  }

  private static double search(ModelRun run, GRBEnv environment) {
    try {
      var model = new GRBModel(environment);
      try {
        return new GurobiSession(run, model).solve();
      } finally {
        model.dispose();
      }
    } catch (GRBException failure) {
      throw new SolverException(explain(failure), failure);
    }
  }

  private static GRBEnv open() {
    try {
      // An empty environment can be silenced before it starts and prints its banner.
      var environment = new GRBEnv(true);
      try {
        environment.set(GRB.IntParam.OutputFlag, 0);
        environment.start();
        return environment;
      } catch (GRBException failure) {
        close(environment);
        throw failure;
      }
    } catch (GRBException failure) {
      throw new SolverException(explain(failure), failure);
    }
  }

  private static void close(GRBEnv environment) {
    try {
      environment.dispose();
    } catch (GRBException ignored) {
      // No result depends on it, and throwing would hide the failure that led here, if any.
    }
  }

  private static String explain(GRBException failure) {
    String cause = " (error " + failure.getErrorCode() + ": " + failure.getMessage() + ")";
    return switch (failure.getErrorCode()) {
      case GRB.Error.NO_LICENSE ->
          "Gurobi has no valid licence"
              + cause
              + ": point GRB_LICENSE_FILE at your licence file, or use the built-in solver.";
      case GRB.Error.SIZE_LIMIT_EXCEEDED ->
          "The problem is too large for this Gurobi licence"
              + cause
              + ": use fewer candidates, or the built-in solver.";
      default -> "Gurobi failed" + cause + ": use the built-in solver.";
    };
  }

  private double solve() throws GRBException {
    addVariables();
    for (Row row : source.rows()) {
      add(row);
    }
    model.setObjective(objective(), GRB.MINIMIZE);
    model.update();
    setStart();
    setLimits();
    model.optimize();
    if (model.get(GRB.IntAttr.SolCount) > 0) {
      run.offer(model.get(GRB.DoubleAttr.X, variables));
    }
    return bound(model.get(GRB.IntAttr.Status));
  }

  private void addVariables() throws GRBException {
    for (int i = 0; i < variables.length; i++) {
      Variable variable = source.variables().get(i);
      char type = source.isSwitch(i) ? GRB.BINARY : GRB.CONTINUOUS;
      variables[i] = model.addVar(variable.lower(), variable.upper(), 0, type, "x" + i);
    }
  }

  private void add(Row row) throws GRBException {
    var sum = new GRBLinExpr();
    for (int term = 0; term < row.variables().length; term++) {
      sum.addTerm(row.coefficients()[term], variables[row.variables()[term]]);
    }
    if (row.lower() == row.upper()) {
      model.addConstr(sum, GRB.EQUAL, row.upper(), "");
      return;
    }
    if (Double.isFinite(row.lower())) {
      model.addConstr(sum, GRB.GREATER_EQUAL, row.lower(), "");
    }
    if (Double.isFinite(row.upper())) {
      model.addConstr(sum, GRB.LESS_EQUAL, row.upper(), "");
    }
  }

  private GRBQuadExpr objective() {
    var objective = new GRBQuadExpr();
    objective.addConstant(source.constant());
    for (int i = 0; i < variables.length; i++) {
      Variable variable = source.variables().get(i);
      objective.addTerm(variable.cost(), variables[i]);
      if (variable.square() > 0) {
        objective.addTerm(variable.square(), variables[i], variables[i]);
      }
    }
    double[][] matrix = source.matrix();
    for (int i = 0; i < matrix.length; i++) {
      for (int j = i; j < matrix.length; j++) {
        objective.addTerm(i == j ? matrix[i][i] : 2 * matrix[i][j], variables[i], variables[j]);
      }
    }
    return objective;
  }

  /** Gurobi completes a start that gives only the switches. */
  private void setStart() throws GRBException {
    double[] weights = run.bestWeights();
    if (weights.length > 0) {
      for (Switch binary : source.switches()) {
        boolean isOn = binary.use(weights[binary.asset()]) > 0;
        variables[binary.variable()].set(GRB.DoubleAttr.Start, isOn ? 1 : 0);
      }
    }
  }

  private void setLimits() throws GRBException {
    model.set(GRB.DoubleParam.TimeLimit, run.timeLeft().toNanos() / 1e9);
    model.set(GRB.IntParam.Threads, Math.min(run.limits().threads(), MOST_THREADS));
    model.set(GRB.DoubleParam.MIPGap, run.limits().gap());
    model.set(GRB.DoubleParam.IntFeasTol, TOLERANCE);
    model.set(GRB.DoubleParam.FeasibilityTol, TOLERANCE);
    model.set(GRB.IntParam.Seed, Math.floorMod(run.limits().seed(), LARGEST_SEED));
    Thread caller = Thread.currentThread();
    model.setCallback(
        new GRBCallback() {
          @Override
          protected void callback() {
            if (caller.isInterrupted()) {
              model.terminate();
            }
          }
        });
  }

  /**
   * Gurobi's OPTIMAL means only that the gap was met, so the run judges by the bound. A convex
   * model has no tree, and its objective is that of a feasible point, which bounds nothing from
   * below: there the run proves the offered answer itself.
   */
  private double bound(int status) throws GRBException {
    return switch (status) {
      // Every variable is bounded, so the model cannot be unbounded.
      case GRB.Status.INFEASIBLE, GRB.Status.INF_OR_UNBD -> Double.POSITIVE_INFINITY;
      case GRB.Status.NUMERIC, GRB.Status.SUBOPTIMAL, GRB.Status.UNBOUNDED ->
          Double.NEGATIVE_INFINITY;
      default -> source.switches().isEmpty() ? Double.NEGATIVE_INFINITY : treeBound();
    };
  }

  private double treeBound() throws GRBException {
    try {
      return model.get(GRB.DoubleAttr.ObjBound);
    } catch (GRBException failure) {
      if (failure.getErrorCode() == GRB.Error.DATA_NOT_AVAILABLE) {
        return Double.NEGATIVE_INFINITY;
      }
      throw failure;
    }
  }
}
